package main

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"regalia/internal/proptest"
)

func TestRowsComeInOrderFromAllCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	const files = 200
	dir := t.TempDir()
	for i := range files {
		text := fmt.Sprintf("let A = a* + b^%d", 1+i)
		must(t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%03d.rgl", i)), []byte(text), 0o666))
	}
	stdout, stderr, got := regalia(nil, "grade", "--format=csv", "a*", dir)
	rows, err := csv.NewReader(strings.NewReader(stdout)).ReadAll()
	if err != nil || len(rows) != 1+files || got != negative {
		t.Fatalf("%d rows, status %d, %v: %s", len(rows), got, err, stderr)
	}
	for i, r := range rows[1:] {
		if filepath.Base(r[0]) != fmt.Sprintf("%03d.rgl", i) || r[2] != strings.Repeat("b", 1+i) {
			t.Fatalf("row %d is %q", i, r)
		}
	}
}

func TestNoCellStartsAFormula(t *testing.T) {
	texts := rapid.StringOfN(rapid.RuneFrom([]rune("=+-@＝;,\"' \t\r\n\u00a0a")), 0, 6, -1)
	proptest.Check(t, func(t *rapid.T) {
		cell := textCell(texts.Draw(t, "text"))
		for part := range strings.SplitSeq(cell, ";") {
			start := strings.TrimLeft(part, " \u00a0\"")
			if strings.ContainsAny(part, "\t\r\n") || strings.IndexAny(start, "=+-@＝") == 0 {
				t.Fatalf("the cell is %q", cell)
			}
		}
	})
}
