package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/alecthomas/kong"

	"regalia/analysis"
)

type limitFlags struct {
	FileSize amount `placeholder:"N" default:"${fileSize}" help:"Bytes of a file (${default})."`
	Nesting  amount `placeholder:"N" default:"${nesting}" help:"Brackets and operators inside one another (${default})."`
	Size     amount `placeholder:"N" default:"${size}" help:"Letters of a word or a written-out expression (${default})."`
	States   amount `placeholder:"N" default:"${states}" help:"States of one automaton (${default})."`
	Steps    amount `placeholder:"N" default:"${steps}" help:"Work on one statement, query or word (${default})."`
	Search   amount `placeholder:"N" default:"${search}" help:"Steps of a search that need not end (${default})."`
}

// defaultLimits are the defaults of [limitFlags], as its tags name them.
func defaultLimits() kong.Vars {
	d := analysis.DefaultLimits()
	return kong.Vars{
		"fileSize": amount(d.FileSize).String(),
		"nesting":  amount(d.Nesting).String(),
		"size":     amount(d.Size).String(),
		"states":   amount(d.States).String(),
		"steps":    amount(d.Steps).String(),
		"search":   amount(d.Search).String(),
	}
}

func (f limitFlags) limits() (analysis.Limits, error) {
	if f.Nesting > analysis.MaxNesting {
		return analysis.Limits{}, fmt.Errorf(
			"--max-nesting: at most %d, which is what the stack is known to bear", analysis.MaxNesting)
	}
	return analysis.Limits{
		FileSize: int(f.FileSize),
		Nesting:  int(f.Nesting),
		Size:     int(f.Size),
		States:   int(f.States),
		Steps:    int(f.Steps),
		Search:   int(f.Search),
	}, nil
}

// An amount is a positive whole number, which may be written with a unit: 500k, 16Mi.
type amount int

var units = []struct {
	suffix string
	factor int
}{{"G", 1e9}, {"Gi", 1 << 30}, {"M", 1e6}, {"Mi", 1 << 20}, {"k", 1e3}, {"K", 1e3}, {"Ki", 1 << 10}}

func (a *amount) UnmarshalText(text []byte) error {
	digits, factor := strings.ReplaceAll(string(text), "_", ""), 1
	for _, u := range units {
		if rest, ok := strings.CutSuffix(digits, u.suffix); ok {
			digits, factor = rest, u.factor
			break
		}
	}
	n, err := strconv.Atoi(digits)
	switch {
	case n > math.MaxInt/factor || n == math.MaxInt:
		return fmt.Errorf("%s is too large", text)
	case err != nil || n <= 0:
		return fmt.Errorf("expected a whole number above 0, such as 5000, 20M or 64Mi, but got %q", text)
	}
	*a = amount(n * factor)
	return nil
}

func (a amount) String() string {
	for _, u := range units {
		if int(a)%u.factor == 0 {
			return strconv.Itoa(int(a)/u.factor) + u.suffix
		}
	}
	return strconv.Itoa(int(a))
}
