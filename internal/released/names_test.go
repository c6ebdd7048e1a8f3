package released

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// names returns the lines of names.txt that are of one sort, as their remaining fields.
func names(t *testing.T, sort string) (lines [][]string) {
	t.Helper()
	for line := range strings.Lines(read(t, data+"/names.txt")) {
		if rest, ok := strings.CutPrefix(line, sort+" "); ok {
			lines = append(lines, strings.Fields(rest))
		}
	}
	if len(lines) == 0 {
		t.Fatalf("names.txt has no %s", sort)
	}
	return lines
}

func TestFlags(t *testing.T) {
	help := map[string]string{}
	for _, line := range names(t, "flag") {
		command, flag := line[0], line[1]
		if _, ok := help[command]; !ok {
			help[command] = regalia(t, ".", "", command, "--help").stdout
		}
		if !regexp.MustCompile(`(?m)^ +(-., )?` + flag + `[ ,=\n]`).MatchString(help[command]) {
			t.Errorf("regalia %s has lost %s", command, flag)
		}
	}
}

func TestServerAdvertisesItsCommands(t *testing.T) {
	c := startServer(t, nil, "")
	for _, line := range names(t, "lsp-command") {
		if !slices.Contains(c.commands, line[0]) {
			t.Errorf("the server has lost %s", line[0])
		}
	}
}

// TestServerSettings relies on the warning that an unknown setting gets.
func TestServerSettings(t *testing.T) {
	settings := object{"hints.unknown": true}
	for _, line := range names(t, "lsp-setting") {
		settings[line[0]] = json.RawMessage(line[1])
	}
	c := startServer(t, object{"regalia": settings}, "")
	ask := func() {
		c.call(t, "textDocument/documentSymbol", object{"textDocument": object{"uri": "untitled:a.rgl"}})
	}
	// The server sends its warnings beside its answers, so ask until one has come, and once more for any others.
	for len(c.shown) == 0 {
		ask()
	}
	ask()
	if len(c.shown) != 1 || !strings.Contains(c.shown[0], "hints.unknown") {
		t.Errorf("want a warning about hints.unknown alone, got %q", c.shown)
	}
}

func TestVSCodeNames(t *testing.T) {
	type command struct{ Command string }
	var manifest struct {
		Contributes struct {
			Commands      []command
			Configuration struct {
				Properties map[string]struct{ Type any }
			}
		}
	}
	must(t, json.Unmarshal([]byte(read(t, root+"/editors/vscode/package.json")), &manifest))
	for _, line := range names(t, "vscode-command") {
		if !slices.Contains(manifest.Contributes.Commands, command{line[0]}) {
			t.Errorf("the extension has lost the command %s", line[0])
		}
	}
	for _, line := range names(t, "vscode-setting") {
		if manifest.Contributes.Configuration.Properties[line[0]].Type != line[1] {
			t.Errorf("the extension has lost the %s setting %s", line[1], line[0])
		}
	}
}

// TestNeovimNames reads the help page, so as to need no Neovim. The plugin's own tests run these commands and options.
func TestNeovimNames(t *testing.T) {
	help := read(t, root+"/editors/nvim/doc/regalia.txt")
	for _, line := range names(t, "nvim-command") {
		if !strings.Contains(help, "*:Regalia-"+line[0]+"*") {
			t.Errorf("the plugin has lost :Regalia %s", line[0])
		}
	}
	for _, line := range names(t, "nvim-option") {
		if !strings.Contains(help, " "+line[0]+" = ") {
			t.Errorf("the plugin has lost the option %s", line[0])
		}
	}
}
