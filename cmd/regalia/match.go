package main

import (
	"context"
	"fmt"
	"slices"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/records"
)

type matchCommand struct {
	definitions
	Count      bool `short:"c" help:"Print how many there are, for each input."`
	Invert     bool `short:"v" name:"invert-match" xor:"spans" help:"Select what is not in the language."`
	IgnoreCase bool `short:"i" help:"Let each letter stand for itself in any case."`
	Spans      bool `xor:"spans" help:"For Σ* E Σ*, print where the words of E are, as BED."`
	JSON       bool `help:"Print every verdict with its reason, one JSON object a line."`
	Lines      bool `xor:"format" help:"Read lines, even if they look like FASTA or FASTQ."`
	Fasta      bool `xor:"format" help:"Read FASTA, and refuse anything else."`
	Fastq      bool `xor:"format" help:"Read FASTQ, and refuse anything else."`
	NoFilename bool `help:"Do not start lines with the name of their input."`

	Expr   string   `arg:"" help:"A language of any kind. For a tree language, each line is a tree."`
	Inputs []string `arg:"" name:"input" optional:"" help:"Word lists, FASTA or FASTQ, plain or gzip. The default is standard input."`
}

func (matchCommand) Help() string {
	return `A whole line or record must match, as with grep -x. The exit status is 0 if anything was
selected, 1 if nothing was, 2 for an error, and 3 if anything was undecided.

Examples:

	regalia match '(0+1)*01' words.txt
	regalia match -i -f examples/hairpin.rgl Strand reads.fasta.gz
	regalia match --spans -i -f examples/reads/folding.rgl Folds genome.fasta
	regalia match --json -v 'a*b*' words.txt`
}

func (cmd matchCommand) format() records.Format {
	switch {
	case cmd.Lines:
		return records.Lines
	case cmd.Fasta:
		return records.FASTA
	case cmd.Fastq:
		return records.FASTQ
	}
	return records.Detect
}

// wanted returns the verdict that selects a record.
func (cmd matchCommand) wanted() analysis.Verdict {
	if cmd.Invert {
		return analysis.False
	}
	return analysis.True
}

func (cmd matchCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	if len(cmd.Inputs) == 0 {
		cmd.Inputs = []string{standardInput}
	}
	if cmd.File == standardInput && slices.Contains(cmd.Inputs, standardInput) {
		return c.fail(errInputTwice)
	}
	return cmd.ask(c, limits, cmd.Expr, func(q *query) (status, error) {
		s := &search{matchCommand: cmd, console: c, ctx: ctx}
		if err := s.prepare(q.snapshot); err != nil {
			return failure, err
		}
		q.warn(s.language.DocumentWarnings, s.language.Warnings)
		return s.scanAll(), nil
	})
}

// A search is one run of match.
type search struct {
	matchCommand
	*console
	ctx      context.Context
	language *analysis.Language
	pattern  *analysis.Search // the language again, for --spans
	workers  []*worker

	total verdictCounts
	named int // undecided records that standard error has named
	worst badInput
}

// prepare computes the language.
func (s *search) prepare(snapshot *analysis.Snapshot) (err error) {
	if !s.Spans {
		s.language, err = snapshot.Language(s.ctx, s.Expr, s.IgnoreCase)
		return err
	}
	s.pattern, err = snapshot.Search(s.ctx, s.Expr, s.IgnoreCase)
	if err == nil {
		s.language = s.pattern.Language
	}
	return err
}

// verdictCounts says how many records got each verdict.
type verdictCounts struct {
	True      int `json:"true"`
	False     int `json:"false"`
	Undecided int `json:"undecided"`

	spans int // the hits in them, for --spans
}

// of returns the counter of a verdict.
func (t *verdictCounts) of(v analysis.Verdict) *int {
	switch v {
	case analysis.True:
		return &t.True
	case analysis.False:
		return &t.False
	}
	return &t.Undecided
}

func (t *verdictCounts) add(u verdictCounts) {
	t.True += u.True
	t.False += u.False
	t.Undecided += u.Undecided
	t.spans += u.spans
}

// A badInput is a record whose letters suggest an accident.
type badInput struct {
	analysis.Stray
	place string
}

// scanAll searches every input.
func (s *search) scanAll() status {
	failed := false
	for _, path := range s.Inputs {
		found, err := s.scan(path)
		s.total.add(found)
		if err != nil {
			s.fail(pathError(nameOf(path), err))
			failed = true
		} else if s.Count {
			s.printCount(nameOf(path), found)
		}
		if !s.out.flush() {
			break
		}
	}
	if s.out.flush() {
		s.printNotes()
	}
	switch {
	case failed:
		return failure
	case s.total.Undecided > 0:
		return inconclusive
	case *s.total.of(s.wanted()) == 0:
		return negative
	}
	return success
}

// prefix returns what the printed lines of an input start with.
func (s *search) prefix(name string) string {
	if len(s.Inputs) == 1 || s.NoFilename {
		return ""
	}
	return name + ":"
}

func (s *search) printCount(name string, found verdictCounts) {
	selected := *found.of(s.wanted())
	if s.Spans {
		selected = found.spans
	}
	if !s.JSON {
		s.printLines(fmt.Sprint(s.prefix(name), selected))
		return
	}
	s.out.printJSON(struct {
		File  string `json:"file"`
		Count int    `json:"count"`
		verdictCounts
	}{name, selected, found})
}

// printNotes says, once, what may have kept records from matching.
func (s *search) printNotes() {
	if s.named > 0 && s.total.Undecided > s.named {
		remedy := "; --json lists them all"
		if s.Spans {
			remedy = ""
		}
		s.note("%d more are undecided%s", s.total.Undecided-s.named, remedy)
	}
	switch bad := s.worst; {
	case bad.Kind == analysis.StrayDamaged && s.Spans:
		s.note("%s may have lost a hit: %v", bad.place, bad.Stray)
	case bad.Kind == analysis.StrayDamaged:
		s.note("%s cannot match: %v", bad.place, bad.Stray)
	case bad.Kind == analysis.NoStray || s.total.True > 0:
	case bad.Kind == analysis.StrayCase:
		s.note("nothing matched; see %s: %v; -i ignores case", bad.place, bad.Stray)
	default:
		s.note("nothing matched; see %s: %v", bad.place, bad.Stray)
	}
}
