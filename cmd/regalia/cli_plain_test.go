package main

import (
	"io"
	"math/rand/v2"
	"reflect"
	"testing"

	"regalia/analysis"
)

func TestPlainCommandLinesMeanWhatKongMakesOfThem(t *testing.T) {
	commands := []string{"check", "eval", "explain", "emit", "match", "match", "grade", "fmt", "lsp", "Match"}
	words := []string{
		"-c", "--count", "-v", "--invert-match", "--invert", "--spans", "-i", "--ignorecase", "--json", "--lines",
		"--fasta", "-f", "--file", "-o", "--format", "-w", "--check", "--stdio", "-h", "--", "--expr", "--max-steps",
		"-", "a", "a", "a", "a,b", "", "$a", "~", "\xFF", "true", "match",
	}
	r, plain := rand.New(rand.NewPCG(1, 2)), 0
	for range 4000 {
		args := []string{commands[r.IntN(len(commands))]}
		for range r.IntN(5) {
			args = append(args, words[r.IntN(len(words))])
		}
		got := parsePlain(args)
		if got == nil {
			continue
		}
		plain++
		want, limits, _ := parseWithKong(args, newConsole(nil, io.Discard, io.Discard))
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(limits, analysis.DefaultLimits()) {
			t.Fatalf("%q is read as %#v, and by kong as %#v with %v", args, got, want, limits)
		}
	}
	if plain < 200 || parsePlain([]string{"match", "-c", "-f", "x.rgl", "L", "words.txt"}) == nil {
		t.Errorf("too few command lines are plain: %d", plain)
	}
}
