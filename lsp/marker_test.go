package lsp

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"regalia/internal/golden"
	"regalia/internal/seq"
)

// TestMarkers plays each testdata/*.txtar. Its first file is a document, with places marked «so».
// Its second is a transcript: lines that start with "> " are steps, and the rest is their output.
// A step is a verb, then any markers, then any text, which is JSON to add to a request.
//
//	start minimal | start capable   opens the document in a new client
//	diagnostics                     the last that were published
//	type «from» «to» TEXT           an edit
//	configure JSON                  new settings
//	pick «place» TITLE              applies a code action, however the client must, and shows the text
//	lens TITLE                      runs the first such lens
//	complete «place» LABEL…         those completions
//	tokens «from» «to»              semantic tokens, with their text
//	regalia.NAME «place»            a command
//	NAME «place» | NAME «from» «to» the request textDocument/NAME; edits are applied and the text shown
func TestMarkers(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no tests")
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			p := newPlayer(t, string(archive.Files[0].Data))
			want := string(archive.Files[1].Data)
			for line := range strings.Lines(want) {
				if step, ok := strings.CutPrefix(line, "> "); ok {
					p.out.WriteString(line)
					p.play(strings.TrimSpace(step))
				}
			}
			archive.Files[1].Data = []byte(p.out.String())
			golden.Check(t, path, string(txtar.Format(archive)))
		})
	}
}

type player struct {
	*editor
	t       *testing.T
	source  string
	markers map[string]int
	legend  any
	out     strings.Builder
}

var marker = regexp.MustCompile(`«\w+»`)

func newPlayer(t *testing.T, marked string) *player {
	p := &player{t: t, source: marked, markers: map[string]int{}}
	for at := marker.FindStringIndex(p.source); at != nil; at = marker.FindStringIndex(p.source) {
		p.markers[p.source[at[0]:at[1]]] = at[0]
		p.source = p.source[:at[0]] + p.source[at[1]:]
	}
	return p
}

func (p *player) play(step string) {
	verb, rest, _ := strings.Cut(step, " ")
	var places []int
	for strings.HasPrefix(rest, "«") {
		var name string
		name, rest, _ = strings.Cut(rest, " ")
		offset, ok := p.markers[name]
		if !ok {
			p.t.Fatalf("there is no marker %s", name)
		}
		places = append(places, offset)
	}
	more := object{}
	if strings.HasPrefix(rest, "{") {
		more = parse(p.t, rest)
	}
	switch {
	case verb == "start":
		p.start(rest)
	case verb == "diagnostics":
		p.show(p.diagnostics())
	case verb == "type":
		p.change(p.replacement(places[0], places[1], rest))
	case verb == "configure":
		p.configure(rest)
	case verb == "pick":
		p.pick(places[0], rest)
	case verb == "lens":
		p.execute(field[any](p.find(p.result("textDocument/codeLens", p.about()), "command.title", rest), "command"))
	case verb == "complete":
		list := p.result("textDocument/completion", p.params(places))
		items := field[any](list, "items")
		p.show(seq.Map(strings.Fields(rest), func(label string) any { return p.find(items, "label", label) }))
	case verb == "tokens":
		p.tokens(places)
	case strings.HasPrefix(verb, "regalia."):
		p.report(p.call("workspace/executeCommand", p.command(verb, places[0], more)))
		p.showAppliedEdits()
	default:
		p.report(p.call("textDocument/"+verb, merge(p.params(places), more)))
	}
}

func (p *player) start(client string) {
	name, patch, patched := strings.Cut(client, " ")
	var patches []string
	if name == "capable" {
		patches = append(patches, capable(p.t))
	}
	if patched {
		patches = append(patches, patch)
	}
	p.editor = connect(p.t)
	p.legend = field[any](p.initialize(patches...), "semanticTokensProvider.legend")
	p.open("file:///notes/a.rgl", p.source)
}

// params fit any request about the places, or about the whole document if there are none.
func (p *player) params(places []int) object {
	if len(places) == 0 {
		places = []int{0, len(p.text)}
	}
	positions := seq.Map(places, p.position)
	return p.about("position", positions[0], "positions", positions, "range", p.span(places[0], places[len(places)-1]))
}

func (p *player) find(items any, path, start string) any {
	for _, item := range items.([]any) {
		if strings.HasPrefix(field[string](item, path), start) {
			return item
		}
	}
	p.t.Fatalf("%q is not among: %s", start, joined(items, path))
	return nil
}

func (p *player) report(m message) {
	edits, _ := m.Result.([]any)
	switch {
	case m.Error != nil:
		fmt.Fprintf(&p.out, "error %d: %s\n", m.Error.Code, m.Error.Message)
	case len(edits) > 0 && field[any](edits[0], "newText") != nil:
		p.show(edits)
		p.applyEdits(edits)
		p.out.WriteString(p.text)
	case field[any](m.Result, "changes") != nil || field[any](m.Result, "documentChanges") != nil:
		p.show(m.Result)
		p.applyWorkspaceEdit(m.Result)
		p.out.WriteString(p.text)
	default:
		p.show(m.Result)
	}
}

func (p *player) pick(offset int, title string) {
	action := p.find(p.result("textDocument/codeAction", p.params([]int{offset})), "title", title)
	if field[string](action, "command") != "" {
		p.execute(action)
		return
	}
	if command := field[any](action, "command"); command != nil {
		p.execute(command)
		return
	}
	if field[any](action, "edit") == nil {
		p.out.WriteString("(resolved)\n")
		action = p.result("codeAction/resolve", action)
	}
	p.applyWorkspaceEdit(field[any](action, "edit"))
	p.out.WriteString(p.text)
}

func (p *player) execute(command any) {
	if m := p.call("workspace/executeCommand", command); m.Error != nil {
		p.report(m)
	}
	p.showAppliedEdits()
	for _, m := range p.take("window/showDocument") {
		shown, err := os.ReadFile(pathOf(field[string](m.Params, "uri")))
		if err != nil {
			p.t.Fatal(err)
		}
		fmt.Fprintf(&p.out, "(showDocument)\n%s", shown)
	}
}

func (p *player) showAppliedEdits() {
	for _, m := range p.take("workspace/applyEdit") {
		p.applyWorkspaceEdit(field[any](m.Params, "edit"))
		fmt.Fprintf(&p.out, "(applyEdit: %s)\n%s", field[string](m.Params, "label"), p.text)
	}
}

func (p *player) tokens(places []int) {
	method, params := "textDocument/semanticTokens/full", p.about()
	if len(places) > 0 {
		method, params = "textDocument/semanticTokens/range", p.params(places)
	}
	numbers := seq.Map(field[[]any](p.result(method, params), "data"), func(n any) int { return int(n.(float64)) })
	line, column := 0, 0
	for token := range slices.Chunk(numbers, 5) {
		line += token[0]
		if token[0] > 0 {
			column = 0
		}
		column += token[1]
		from := p.offset(object{"line": line, "character": column})
		to := p.offset(object{"line": line, "character": column + token[2]})
		kind := field[[]any](p.legend, "tokenTypes")[token[3]]
		fmt.Fprintf(&p.out, "%d:%d %q %s", line, column, p.text[from:to], kind)
		for bit, modifier := range field[[]any](p.legend, "tokenModifiers") {
			if token[4]>>bit&1 == 1 {
				fmt.Fprint(&p.out, " ", modifier)
			}
		}
		p.out.WriteString("\n")
	}
}

func (p *player) show(v any) { p.out.WriteString(strings.TrimLeft(p.render(v, ""), " \n") + "\n") }

// render writes JSON for people: on one line if that is short, and a range with the text in it.
func (p *player) render(v any, indent string) string {
	const width = 120
	if short := p.oneLine(v); len(indent)+len(short) <= width && !strings.Contains(short, `\n`) {
		return " " + short
	}
	var out string
	switch v := v.(type) {
	case []any:
		for _, item := range v {
			out += "\n" + indent + "- " + strings.TrimLeft(p.render(item, indent+"  "), " \n")
		}
	case object:
		if v["start"] != nil {
			return " " + p.oneLine(v)
		}
		for _, key := range slices.Sorted(maps.Keys(v)) {
			out += "\n" + indent + key + ":" + p.render(v[key], indent+"  ")
		}
	case string:
		for line := range strings.SplitSeq(v, "\n") {
			out += strings.TrimRight("\n"+indent+"│ "+line, " ")
		}
	}
	return out
}

func (p *player) oneLine(v any) string {
	switch v := v.(type) {
	case []any:
		return "[" + strings.Join(seq.Map(v, p.oneLine), ", ") + "]"
	case object:
		if v["start"] != nil {
			covered := p.text[p.offset(v["start"]):p.offset(v["end"])]
			return fmt.Sprintf("%s‹%s›", p.oneLine(v["start"]), strings.ReplaceAll(covered, "\n", "⏎"))
		}
		if v["character"] != nil {
			return fmt.Sprint(v["line"], ":", v["character"])
		}
		pair := func(key string) string { return key + ": " + p.oneLine(v[key]) }
		return "{" + strings.Join(seq.Map(slices.Sorted(maps.Keys(v)), pair), ", ") + "}"
	}
	return encode(v)
}
