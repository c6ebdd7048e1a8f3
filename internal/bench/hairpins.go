//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// A stemSearch asks for stems around a loop of at least minLoop bases, in random sequences.
type stemSearch struct {
	work            string
	records, length int
	stem, maxLoop   int
	lengths         string // of the whole hairpin, as an expression
}

const (
	minLoop = 4
	pairing = "alphabet A C G T\nmap Pair { A <-> T, C <-> G }\n"
)

func (b *bench) hairpins() error {
	_, missing := exec.LookPath("palindrome")
	for _, s := range []stemSearch{
		{"hairpins in 10,000 reads of 150 bases, stem 8", 10_000, 150, 8, 150, "Σ{20,}"},
		{"hairpins in 1,000,000 bases, stem 12, loop of 4 to 100", 1, 1_000_000, 12, 100, "Σ{28,124}"},
	} {
		if missing != nil {
			fmt.Printf("| %s | not run: EMBOSS is not installed | | |\n", s.work)
		} else if err := b.againstPalindrome(s); err != nil {
			return err
		}
	}
	return nil
}

// againstPalindrome compares CPU times, since the peer uses one core. Both must find the same hits.
func (b *bench) againstPalindrome(s stemSearch) error {
	input, report := b.write("dna.fasta", fasta(s.records, s.length)), filepath.Join(b.dir, "palindromes")
	ours := []string{b.regalia, "match", "--spans", "-f", b.write("dna.rgl", pairing),
		fmt.Sprintf("Σ* Stem(Pair, %d, %s) Σ*", s.stem, s.lengths), input}
	peer := strings.Fields(fmt.Sprintf(
		"palindrome -auto -overlap -nummismatches 0 -minpallen %d -maxpallen 100 -gaplimit %d", s.stem, s.maxLoop))
	costs, err := b.measure(b.runs, ours, append(peer, "-sequence", input, "-outfile", report))
	if err != nil {
		return err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return err
	}
	var found []hit
	for line := range strings.Lines(costs[0].output) {
		var h hit
		if _, err := fmt.Sscanf(line, "r%d\t%d\t%d", &h.record, &h.start, &h.end); err != nil {
			return fmt.Errorf("in the line %q: %w", line, err)
		}
		found = append(found, h)
	}
	if want := outermost(s.hitsInReport(string(text))); len(want) == 0 || !slices.Equal(found, want) {
		return fmt.Errorf("%s: our %d hits are not palindrome's %d", s.work, len(found), len(want))
	}
	row(fmt.Sprintf("%s: %d hits", s.work, len(found)), costs[0].inCPU(), "palindrome: "+costs[1].inCPU(),
		ratio(costs[0].cpu, costs[1].cpu))
	return nil
}

type hit struct{ record, start, end int }

// hitsInReport reads palindrome's report, which gives both arms of each stem at their full length,
// whatever the loop. It returns every part of those stems that the search asks for.
func (s stemSearch) hitsInReport(report string) []hit {
	var hits []hit
	var arms [][2]int // the outer and the inner end, from 1
	record := 0
	for line := range strings.Lines(report) {
		fmt.Sscanf(line, "Palindromes of: r%d", &record)
		var outer, inner int
		var bases string
		if _, err := fmt.Sscan(line, &outer, &bases, &inner); err != nil {
			continue
		}
		arms = append(arms, [2]int{outer, inner})
		if len(arms) < 2 {
			continue
		}
		left, right := arms[0], arms[1]
		for start, end := left[0]-1, right[0]; start+s.stem <= left[1]; start, end = start+1, end-1 {
			if loop := end - start - 2*s.stem; minLoop <= loop && loop <= s.maxLoop {
				hits = append(hits, hit{record, start, end})
			}
		}
		arms = nil
	}
	return hits
}

// outermost sorts hits, and drops those that lie inside another.
func outermost(hits []hit) (kept []hit) {
	slices.SortFunc(hits, func(a, b hit) int { return cmp.Or(a.record-b.record, a.start-b.start, b.end-a.end) })
	for _, h := range hits {
		if last := len(kept) - 1; last < 0 || kept[last].record != h.record || kept[last].end < h.end {
			kept = append(kept, h)
		}
	}
	return kept
}
