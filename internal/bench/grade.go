//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// grade times a class's answers beside a check that asserts each of them to be right.
func (b *bench) grade() error {
	const answers, reference = 1000, "(0+1)*01"
	class := filepath.Join(b.dir, "class")
	if err := os.Mkdir(class, 0o755); err != nil {
		return err
	}
	var sheet strings.Builder
	for i, text := range homework(answers) {
		path := b.write(filepath.Join("class", fmt.Sprintf("%04d.jff", i)), text)
		fmt.Fprintf(&sheet, "assert Load(%q) == %s\n", path, reference)
	}
	costs, err := b.measure(b.runs, []string{b.regalia, "grade", "--format=json", reference, class},
		[]string{b.regalia, "check", "--json", b.write("class.rgl", sheet.String())})
	if err != nil {
		return err
	}
	right := strings.Count(costs[0].output, `"verdict":"right"`)
	wrong := strings.Count(costs[0].output, `"verdict":"wrong"`)
	failed := strings.Count(costs[1].output, "assertion-failed")
	if right+wrong != answers || wrong != failed {
		return fmt.Errorf("grade finds %d right and %d wrong, and check %d wrong", right, wrong, failed)
	}
	row("`grade` of 1,000 JFLAP files", costs[0].inCPU(), "one `check` of them: "+costs[1].inCPU(),
		ratio(costs[0].cpu, costs[1].cpu))
	return nil
}

// homework returns JFLAP files with a DFA for the words that end in 01. Many have a slip in a transition.
func homework(n int) []string {
	r := seeded()
	files := make([]string, n)
	for i := range files {
		next := []int{1, 0, 1, 2, 1, 0} // for each state, on 0 and on 1
		next[r.IntN(len(next))] = r.IntN(3)
		var text strings.Builder
		text.WriteString(`<?xml version="1.0" encoding="UTF-8"?><structure><type>fa</type><automaton>` + "\n")
		for p, role := range []string{"<initial/>", "", "<final/>"} {
			fmt.Fprintf(&text, `<state id="%d" name="q%[1]d"><x>%d.0</x><y>100.0</y>%s</state>`+"\n", p, 100*p, role)
		}
		for j, q := range next {
			fmt.Fprintf(&text, "<transition><from>%d</from><to>%d</to><read>%d</read></transition>\n", j/2, q, j%2)
		}
		files[i] = text.String() + "</automaton></structure>\n"
	}
	return files
}
