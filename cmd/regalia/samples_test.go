package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// samples returns a folder of files that other tools saved. Their licences keep them out of the project.
func samples(t *testing.T, folder string) string {
	all := os.Getenv("REGALIA_SAMPLES")
	if all == "" {
		t.Skip("set REGALIA_SAMPLES to the folder that holds timbuk/ and jflap/")
	}
	return filepath.Join(all, folder)
}

func load(path ...string) string {
	return fmt.Sprintf("Load(%q)", filepath.ToSlash(filepath.Join(path...)))
}

func TestTimbukAnswers(t *testing.T) {
	timbuk := samples(t, "timbuk")
	for _, table := range []struct {
		name, folder string
		rows         int
	}{
		{"aut_timbuk_smaller_incl.txt", "aut_timbuk_smaller", 400},
		{"inclusion_timbuk.txt", "", 12},
		{"emptiness_timbuk.txt", "", 8},
	} {
		text, err := os.ReadFile(filepath.Join(timbuk, table.name))
		must(t, err)
		rows := 0
		for line := range strings.Lines(string(text)) {
			fields := strings.Fields(line)
			if len(fields) < 2 {
				continue
			}
			rows++
			claim := load(timbuk, table.folder, fields[0]) + " == ∅"
			if len(fields) == 3 {
				claim = load(timbuk, table.folder, fields[0]) + " <= " + load(timbuk, table.folder, fields[1])
			}
			want := map[string]status{"1": success, "0": negative}[fields[len(fields)-1]]
			if stdout, stderr, got := regalia(nil, "eval", claim); got != want {
				t.Errorf("%s: exit status %d, want %d\n%s%s", claim, got, want, stdout, stderr)
			}
		}
		if rows != table.rows {
			t.Errorf("%s has %d answers, want %d", table.name, rows, table.rows)
		}
	}
}

func TestJFLAPFilesLoadOrAreRefusedByName(t *testing.T) {
	refused := map[string]string{"turing_v71.jff": "Turing", "mealy_v64.jff": "Mealy"}
	paths, err := filepath.Glob(filepath.Join(samples(t, "jflap"), "*"))
	if len(paths) <= len(refused) {
		t.Fatal("samples are missing", err)
	}
	for _, path := range paths {
		_, stderr, got := regalia(nil, "eval", load(path))
		kind, isRefused := refused[filepath.Base(path)]
		if isRefused && (got != failure || !strings.Contains(stderr, kind)) || !isRefused && got != success {
			t.Errorf("%s: exit status %d\n%s", path, got, stderr)
		}
	}
}
