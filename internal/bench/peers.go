//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"
)

var fomaBlowUp = []string{"foma", "-e", "regex [a|b]* a [a|b]^18;", "-s"}

func (b *bench) compareWithPeers() error {
	fmt.Println("| work | Regalia | peer | ratio |\n|---|---|---|---|")
	for _, comparison := range []struct {
		name string
		run  func() error
	}{
		{"minimal", b.minimal}, {"words", b.words}, {"substrings", b.substrings}, {"automata", b.automata},
		{"match", b.match}, {"patterns", b.realPatterns},
		{"union", b.union}, {"hairpins", b.hairpins},
		{"grade", b.grade}, {"edit", b.edit}, {"version", b.version}, {"trees", b.trees},
	} {
		if b.only.MatchString(comparison.name) {
			if err := comparison.run(); err != nil {
				return fmt.Errorf("%s: %w", comparison.name, err)
			}
		}
	}
	return nil
}

func row(work, ours, peer string, ratio float64) {
	fmt.Printf("| %s | %s | %s | %.2g |\n", work, ours, peer, ratio)
}

func ratio(ours, peer time.Duration) float64 { return ours.Seconds() / peer.Seconds() }

// againstFoma times two minimizations, which must agree on the number of states.
func (b *bench) againstFoma(work string, ours, foma []string) ([]cost, error) {
	costs, err := b.measure(b.runs, ours, foma)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(costs[1].output, " "+costs[0].output+" states") {
		return nil, fmt.Errorf("we find %s states, and foma says: %s", costs[0].output, costs[1].output)
	}
	row(work, costs[0].String(), "foma: "+costs[1].String(), ratio(costs[0].time, costs[1].time))
	return costs, nil
}

func (b *bench) minimal() error {
	costs, err := b.againstFoma("minimal DFA with 524,288 states",
		[]string{b.regalia, "eval", "States(Minimal((a+b)*a(a+b)^18))"}, fomaBlowUp)
	if err == nil {
		row("its memory", "", "", costs[0].memory/costs[1].memory)
	}
	return err
}

func (b *bench) words() error {
	words := dictionary(20_000)
	ours := []string{b.regalia, "eval", "-f", b.write("words.rgl", "let W = "+strings.Join(words, " + ")+"\n"),
		"States(Minimal(W))"}
	foma := []string{"foma", "-e", "read text " + b.write("words.txt", strings.Join(words, "\n")+"\n"), "-s"}
	return b.minimalInCPU("minimal DFA of 20,000 words", ours, foma)
}

func (b *bench) match() error {
	for _, m := range []struct {
		letters           string
		shortest, longest int
		ours, posix       string
	}{
		{"ab", 10, 70, "(a+b)*abb", "(a|b)*abb"},
		{"ab", 10, 70, "(b+ab*a)*", "(b|ab*a)*"},
		{"acgt", 100, 150, "[acgt]*gaattc[acgt]*", "[acgt]*gaattc[acgt]*"},
		{"abcdefghijklmnopqrstuvwxyz", 5, 60, "[a-z]*regalia[a-z]*", "[a-z]*regalia[a-z]*"},
		{"abcdefghijklmnopqrstuvwxyz0123456789", 3, 12, "[a-z][a-z0-9]*[0-9]", "[a-z][a-z0-9]*[0-9]"},
	} {
		text := lines(m.letters, m.shortest, m.longest)
		path := b.write("lines.txt", text)
		costs, err := b.measure(b.runs, []string{b.regalia, "match", "-c", m.ours, path},
			[]string{"grep", "-Exc", m.posix, path})
		if err != nil {
			return err
		}
		count, inGo := countWithRegexp(m.posix, []byte(text))
		if costs[0].output != costs[1].output || costs[0].output != fmt.Sprint(count) {
			return fmt.Errorf("for %s we count %s, grep %s and regexp %d", m.ours, costs[0].output, costs[1].output,
				count)
		}
		peers := fmt.Sprintf("grep: %s; Go's `regexp`: %s", milliseconds(costs[1].time), milliseconds(inGo))
		row("`match -c` on 40 MB, `"+m.ours+"`", costs[0].String(), peers, ratio(costs[0].time, costs[1].time))
	}
	return nil
}

func countWithRegexp(posix string, text []byte) (count int, took time.Duration) {
	start, pattern := time.Now(), regexp.MustCompile("^(?:"+posix+")$")
	for line := range bytes.Lines(text) {
		if pattern.Match(line[:len(line)-1]) {
			count++
		}
	}
	return count, time.Since(start)
}

func (b *bench) edit() error {
	text := exercises()
	costs, err := b.measure(b.runs, []string{b.regalia, "check", b.write("sheet.rgl", text)})
	if err != nil {
		return err
	}
	times, err := b.editLatencies(text)
	if err != nil {
		return err
	}
	p50, p95 := percentile(times, 50), percentile(times, 95)
	ours := fmt.Sprintf("p50 %s, p95 %s", milliseconds(p50), milliseconds(p95))
	row("one edit in 5,000 lines, until its diagnostic", ours, "a cold `check`: "+milliseconds(costs[0].time),
		ratio(p50, costs[0].time))
	return nil
}

func (b *bench) version() error {
	empty := filepath.Join(b.dir, "empty")
	if err := build(empty, b.write("empty.go", "package main\n\nfunc main() {}\n")); err != nil {
		return err
	}
	costs, err := b.measure(30*b.runs, []string{b.regalia, "--version"}, []string{empty})
	if err == nil {
		row("`regalia --version`", milliseconds(costs[0].time), "an empty Go program: "+milliseconds(costs[1].time),
			ratio(costs[0].time, costs[1].time))
	}
	return err
}

func (b *bench) trees() error {
	const work = "tree inclusion, A700 ⊆ A701"
	samples := os.Getenv("REGALIA_SAMPLES")
	if samples == "" {
		fmt.Printf("| %s | not run: REGALIA_SAMPLES is not set | | |\n", work)
		return nil
	}
	large := filepath.Join(samples, "timbuk", "large")
	claim := fmt.Sprintf("Load(%q) <= Load(%q)", filepath.Join(large, "A700"), filepath.Join(large, "A701"))
	costs, err := b.measure(b.runs, []string{b.regalia, "eval", claim}, fomaBlowUp)
	if err != nil {
		return err
	}
	if !strings.HasPrefix(costs[0].output, "false") {
		return fmt.Errorf("the inclusion does not hold, and we say: %s", costs[0].output)
	}
	row(work, costs[0].String(), "foma on the first row: "+milliseconds(costs[1].time),
		ratio(costs[0].time, costs[1].time))
	return nil
}
