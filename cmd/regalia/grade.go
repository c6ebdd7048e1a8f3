package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
)

type gradeCommand struct {
	definitions
	Words   string   `placeholder:"LIST" help:"Also test these words: one a line, with an optional 1, 0, accept or reject."`
	UpTo    int      `placeholder:"N" default:"10" help:"If equality is undecided, compare the words of up to N letters (${default})."`
	Require []string `placeholder:"WHAT" enum:"deterministic,complete,minimal" help:"Ask for an automaton that is: ${enum}."`
	Name    string   `placeholder:"NAME" help:"Grade this definition of each .rgl file, and not its last language."`
	Format  string   `placeholder:"F" enum:"table,csv,json" default:"table" help:"One of: ${enum}."`

	Reference string   `arg:"" help:"The right language, as an expression or as a file that Load reads."`
	Paths     []string `arg:"" name:"path" help:"Answers, or folders of them: JFLAP, Timbuk, AT&T and .rgl files."`
}

func (gradeCommand) Help() string {
	return `The exit status is 0 if every answer is right or agrees, 1 otherwise, and 2 if it could not run.

Examples:

	regalia grade '(0+1)*01' examples/homework
	regalia grade --require minimal solution.jff answers
	regalia grade -f sheet.rgl --words tests.txt --format csv Task3 answers > marks.csv`
}

func (cmd gradeCommand) run(ctx context.Context, c *console, limits analysis.Limits) status {
	switch {
	case cmd.UpTo < 0:
		return c.fail(errors.New("--up-to: expected a number of letters, from 0 up"))
	case slices.Contains(cmd.Paths, standardInput):
		return c.fail(errors.New("an answer cannot come from standard input; name its file"))
	case cmd.File == standardInput && cmd.Words == standardInput:
		return c.fail(errInputTwice)
	case isRGL(cmd.Reference) && isFile(cmd.Reference):
		return c.fail(fmt.Errorf("name the reference in that file, as in: regalia grade -f %s NAME PATH",
			cmd.Reference))
	}
	reference := cmd.reference()
	return cmd.ask(c, limits, reference, func(q *query) (status, error) {
		grader, err := cmd.newGrader(ctx, q, reference, limits)
		if err != nil {
			return failure, err
		}
		g := &grading{console: c, grader: grader, limits: limits}
		g.findAnswers(cmd.Paths, cmd.File, cmd.Words)
		if len(g.answers) == 0 {
			return failure, nil
		}
		return g.gradeAll(ctx, newSheet(c, cmd.Format, g.answers))
	})
}

// reference returns the reference as an expression. The path of a file stands for its language.
func (cmd gradeCommand) reference() string {
	path := cmd.Reference
	if !hasAnswerExtension(path) || !isFile(path) {
		return path
	}
	// Load starts from the folder of the definitions, and the user's path from the working folder.
	if absolute, err := filepath.Abs(path); err == nil && cmd.File != "" {
		path = absolute
	}
	return `Load("` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(path) + `")`
}

func (cmd gradeCommand) newGrader(
	ctx context.Context, q *query, reference string, limits analysis.Limits,
) (*analysis.Grader, error) {
	rubric := analysis.Rubric{UpTo: cmd.UpTo, Require: cmd.Require, Name: cmd.Name}
	if cmd.Words != "" {
		list, err := q.read(cmd.Words, limits)
		if err != nil {
			return nil, err
		}
		rubric.Words = strings.TrimPrefix(list.Text, "\uFEFF")
		if strings.TrimSpace(rubric.Words) == "" {
			q.note("%s: the list has no words", list.Name)
		}
	}
	grader, err := q.snapshot.Grader(ctx, reference, rubric)
	if err != nil {
		return nil, err
	}
	q.warn(grader.DocumentWarnings, grader.Warnings)
	for _, w := range grader.ListWarnings {
		q.note("%s:%d: %s", nameOf(cmd.Words), w.Line, w.Message)
	}
	return grader, nil
}

// A grading is one run of the command.
type grading struct {
	*console
	grader *analysis.Grader
	limits analysis.Limits

	answers  []answer
	unlisted bool // some path could not be searched
}

// maxGraders bounds the memory of the answers that are graded side by side.
const maxGraders = 4

// gradeAll grades on several cores, and prints the rows in order as soon as they are known.
func (g *grading) gradeAll(ctx context.Context, sheet *sheet) (status, error) {
	progress := display.NewCounter(g.err, g.errStyle.Cursor, len(g.answers), "files graded")
	defer progress.Stop()
	grades := make([]chan analysis.Grade, len(g.answers))
	for i := range grades {
		grades[i] = make(chan analysis.Grade, 1)
	}
	var taken atomic.Int64
	var workers sync.WaitGroup
	defer workers.Wait()
	for range min(runtime.GOMAXPROCS(0), maxGraders) {
		workers.Go(func() {
			for i := taken.Add(1) - 1; int(i) < len(grades); i = taken.Add(1) - 1 {
				grades[i] <- g.grade(ctx, g.answers[i].path)
				progress.Add(1)
			}
		})
	}
	marks := map[analysis.Mark]int{}
	var passedOver []string
	for i, a := range g.answers {
		grade := <-grades[i]
		if a.optional && !grade.Loaded {
			passedOver = append(passedOver, a.path)
			continue
		}
		marks[grade.Mark]++
		progress.Around(func() {
			sheet.add(a.path, grade)
			if g.outStyle.Terminal {
				g.out.flush()
			}
		})
	}
	progress.Stop()
	return g.sumUp(marks, passedOver), ctx.Err()
}

// grade returns the grade of a file, with the places of its diagnostics written into the texts.
func (g *grading) grade(ctx context.Context, path string) analysis.Grade {
	unreadable := func(err error) analysis.Grade {
		return analysis.Grade{Mark: analysis.MarkUnreadable, Reason: err.Error(), States: -1}
	}
	if !isRGL(path) {
		grade, err := g.grader.GradeFile(ctx, path)
		if err != nil {
			return unreadable(err)
		}
		return grade
	}
	s, err := g.read(path, g.limits)
	if err != nil {
		return unreadable(err)
	}
	grade, err := g.grader.GradeDocument(ctx, s.Text, s.dir)
	if err != nil {
		return unreadable(err)
	}
	for _, d := range grade.Diagnostics {
		placed := filepath.Base(path) + ":" + strconv.Itoa(s.Position(d.Span.Start).Line) + ": " + d.Message
		if d.Severity == analysis.SeverityError {
			grade.Reason = placed
		} else {
			grade.Warnings = append(grade.Warnings, placed)
		}
	}
	return grade
}

// maxNamedFiles is how many of the files that are no answers get named.
const maxNamedFiles = 10

// sumUp prints the summary, and returns the exit status.
func (g *grading) sumUp(marks map[analysis.Mark]int, passedOver []string) status {
	if n := len(passedOver); n > 0 {
		names := strings.Join(passedOver[:min(n, maxNamedFiles)], ", ")
		if n > maxNamedFiles {
			names += ", …"
		}
		g.note("passed over %s that Load does not read: %s", count(n, "file"), names)
	}
	var parts []string
	for _, mark := range []analysis.Mark{
		analysis.MarkRight, analysis.MarkAgrees, analysis.MarkWrong, analysis.MarkUnreadable,
	} {
		if marks[mark] > 0 {
			parts = append(parts, fmt.Sprint(marks[mark], " ", mark))
		}
	}
	if len(parts) == 0 {
		return g.fail(errors.New("no answer was found"))
	}
	g.tell(fmt.Sprintf("Graded %s: %s.\n", count(len(g.answers)-len(passedOver), "file"), strings.Join(parts, ", ")))
	switch {
	case g.unlisted:
		return failure
	case marks[analysis.MarkWrong]+marks[analysis.MarkUnreadable] > 0:
		return negative
	}
	return success
}
