//go:build unix

package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// fomaSeconds is the CPU time after which foma counts as not finishing.
const fomaSeconds = 10

// automata compares inclusion and minimization of the samples' automata with foma's, in CPU time.
func (b *bench) automata() error {
	samples := os.Getenv("REGALIA_SAMPLES")
	if samples == "" {
		fmt.Println("| automata from other tools | not run: REGALIA_SAMPLES is not set | | |")
		return nil
	}
	packed, err := filepath.Glob(filepath.Join(samples, "automata", "*.att.gz"))
	if err != nil || len(packed) == 0 {
		return fmt.Errorf("there are no files automata/*.att.gz in %s", samples)
	}
	var pairs []string
	for _, path := range packed {
		unpacked, err := b.unpack(path)
		if err != nil {
			return err
		}
		if pair, isLeft := strings.CutSuffix(unpacked, ".left.att"); isLeft {
			pairs = append(pairs, pair)
		} else if !strings.HasSuffix(unpacked, ".right.att") {
			if err := b.minimalOfFile(unpacked); err != nil {
				return err
			}
		}
	}
	return b.inclusions(pairs)
}

// unpack writes a compressed file into the scratch folder, and returns its path there.
func (b *bench) unpack(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	reader, err := gzip.NewReader(file)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	text, err := io.ReadAll(reader)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return b.write(strings.TrimSuffix(filepath.Base(path), ".gz"), string(text)), nil
}

func (b *bench) minimalOfFile(path string) error {
	return b.minimalInCPU("`Minimal` of `"+strings.TrimSuffix(filepath.Base(path), ".att")+"`",
		[]string{b.regalia, "eval", fmt.Sprintf("States(Minimal(Load(%q)))", path)},
		[]string{"foma", "-e", "read att " + path, "-e", "minimize net", "-s"})
}

// minimalInCPU compares two minimizations, which must agree on the number of states that foma reports last.
func (b *bench) minimalInCPU(work string, ours, foma []string) error {
	costs, err := b.measure(b.runs, ours, foma)
	if err != nil {
		return err
	}
	if !strings.Contains(lastLine(costs[1].output), " "+costs[0].output+" states") {
		return fmt.Errorf("%s: we find %s states, and foma says: %s", work, costs[0].output, costs[1].output)
	}
	row(work, costs[0].inCPU(), "foma: "+costs[1].inCPU(), ratio(costs[0].cpu, costs[1].cpu))
	return nil
}

func lastLine(text string) string { return text[strings.LastIndexByte(text, '\n')+1:] }

// inclusions takes pairs whose names start with their verdicts.
func (b *bench) inclusions(pairs []string) error {
	var ratios []float64
	for _, pair := range pairs {
		name, left, right := filepath.Base(pair), pair+".left.att", pair+".right.att"
		commands := [][]string{{b.regalia, "eval", fmt.Sprintf("Load(%q) <= Load(%q)", left, right)}}
		foma := []string{"foma", "-e", "read att " + left, "-e", "define A", "-e", "read att " + right,
			"-e", "define B", "-e", "regex A - B;", "-e", "test null", "-s"}
		limited := []string{"sh", "-c", fmt.Sprintf(`ulimit -t %d; "$@"`, fomaSeconds), "sh"}
		if printed, _, err := output(append(limited, foma...)); err == nil && strings.Contains(printed, "TRUE") {
			commands = append(commands, foma)
		}
		costs, err := b.measure(b.runs, commands...)
		if err != nil {
			return err
		}
		verdict, _, _ := strings.Cut(name, "-")
		if !strings.HasPrefix(costs[0].output, verdict) {
			return fmt.Errorf("of %s we say: %s", name, costs[0].output)
		}
		work := "inclusion, `" + name + "`"
		if len(costs) == 1 {
			fmt.Printf("| %s | %s | foma: no answer in %d s | |\n", work, costs[0].inCPU(), fomaSeconds)
			continue
		}
		if strings.HasPrefix(lastLine(costs[1].output), "1") != (verdict == "true") {
			return fmt.Errorf("of %s foma says: %s", name, costs[1].output)
		}
		ratios = append(ratios, ratio(costs[0].cpu, costs[1].cpu))
		row(work, costs[0].inCPU(), "foma: "+costs[1].inCPU(), ratios[len(ratios)-1])
	}
	if n := len(ratios); n > 0 {
		slices.Sort(ratios)
		row("their median, where foma finishes", "", "", (ratios[(n-1)/2]+ratios[n/2])/2)
	}
	return nil
}

// substrings minimizes a union of 100 languages Σ* "word" Σ*. Foma is very slow on that, so it is
// given the same language with the stars outside the union.
func (b *bench) substrings() error {
	words := dictionary(100)
	ours := "alphabet [a-z]\nlet W = Σ* \"" + strings.Join(words, `" Σ* + Σ* "`) + "\" Σ*\n"
	anything := "[" + strings.Join(strings.Split("abcdefghijklmnopqrstuvwxyz", ""), "|") + "]*"
	theirs := "regex S [{" + strings.Join(words, "}|{") + "}] S;"
	return b.minimalInCPU("`Minimal` of a union of 100 `Σ* \"word\" Σ*`",
		[]string{b.regalia, "eval", "-f", b.write("substrings.rgl", ours), "States(Minimal(W))"},
		[]string{"foma", "-e", "define S " + anything + ";", "-e", theirs, "-s"})
}
