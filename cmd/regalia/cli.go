package main

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"regalia/analysis"
)

// A status is an exit status.
type status int

const (
	success      status = 0 // true, a value, no errors, or a match
	negative     status = 1 // false, errors, a difference, or no match
	failure      status = 2 // the command could not do its work
	inconclusive status = 3 // undecided or too large
)

// A command is a subcommand with its arguments.
type command interface {
	run(ctx context.Context, c *console, limits analysis.Limits) status
}

type commandLine struct {
	Check   checkCommand   `cmd:"" help:"Check files: their mistakes, assertions and shown values."`
	Eval    evalCommand    `cmd:"" help:"Decide a claim, or compute an expression."`
	Explain explainCommand `cmd:"" help:"Show the worked steps, in Markdown."`
	Emit    emitCommand    `cmd:"" help:"Write an automaton as a picture, or for another tool."`
	Match   matchCommand   `cmd:"" help:"Print the lines or sequences that are in a language."`
	Grade   gradeCommand   `cmd:"" help:"Compare a folder of answers with the right language."`
	Fmt     fmtCommand     `cmd:"" help:"Format files."`
	Lsp     lspCommand     `cmd:"" help:"Be the language server of an editor."`

	Version kong.VersionFlag `help:"Show the version."`
	Limits  limitFlags       `embed:"" prefix:"max-" group:"Limits:"`
}

const description = `Regular, hairpin, constrained and tree languages, automata and rewriting systems.

Examples:

	regalia check examples
	regalia eval '(a+b)* == (a*b)*a*'
	regalia explain 'Minimal((a+b)*abb)'
	regalia emit -o figure.svg 'Position((a+b)*abb)'
	regalia match '(0+1)*01' words.txt
	regalia grade '(0+1)*01' examples/homework`

// helpWidth keeps the lines of help short enough to read on a wide terminal.
const helpWidth = 100

// run carries out a command line.
func run(ctx context.Context, args []string, c *console) status {
	result := dispatch(ctx, args, c)
	if err := c.out.finish(); err != nil {
		return c.fail(fmt.Errorf("cannot write the output: %w", cause(err)))
	}
	return result
}

func dispatch(ctx context.Context, args []string, c *console) status {
	if len(args) == 0 {
		run(ctx, []string{"--help"}, newConsole(c.in, c.err, c.err))
		return failure
	}
	if args[0] == "help" {
		args = append(args[1:len(args):len(args)], "--help")
	}
	if cmd := parsePlain(args); cmd != nil {
		return cmd.run(ctx, c, analysis.DefaultLimits())
	}
	cmd, limits, result := parseWithKong(args, c)
	if cmd == nil {
		return result
	}
	return cmd.run(ctx, c, limits)
}

// parseWithKong returns the command to run. If it has printed help or a mistake instead, it returns the status.
func parseWithKong(args []string, c *console) (cmd command, limits analysis.Limits, result status) {
	var line commandLine
	answered := false // by --help or --version
	parser := kong.Must(&line,
		kong.Name("regalia"),
		kong.Description(description),
		kong.Vars{"version": strings.TrimSpace(versionLine()), "formats": strings.Join(analysis.Formats(), ", ")},
		defaultLimits(),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: helpWidth}),
		kong.KindMapper(reflect.String, kong.MapperFunc(verbatim)),
		kong.Writers(c.out, c.err),
		kong.Exit(func(int) { answered = true }),
	)
	parsed, err := parser.Parse(args)
	switch {
	case answered:
		return nil, limits, success
	case err != nil:
		return nil, limits, usageError(c, err)
	}
	limits, err = line.Limits.limits()
	if err != nil {
		return nil, limits, c.fail(err)
	}
	return parsed.Selected().Target.Addr().Interface().(command), limits, success
}

// verbatim keeps the bytes of an argument that is not UTF-8, as a file's name may be. Kong's own
// mapper replaces them.
func verbatim(ctx *kong.DecodeContext, target reflect.Value) error {
	token, err := ctx.Scan.PopValue("string")
	if err == nil {
		target.SetString(fmt.Sprint(token.Value))
	}
	return err
}

func usageError(c *console, err error) status {
	name := "regalia"
	if e, ok := errors.AsType[*kong.ParseError](err); ok && e.Context != nil && e.Context.Selected() != nil {
		name = e.Context.Selected().FullPath()
	}
	c.fail(err)
	takesText := slices.Contains([]string{"regalia eval", "regalia explain", "regalia emit"}, name)
	if takesText && strings.HasPrefix(err.Error(), "unexpected argument") {
		fmt.Fprintf(c.err, "Put the whole text in single quotes, as in: %s 'a* b'\n", name)
	}
	fmt.Fprintf(c.err, "Run %q for the usage.\n", name+" --help")
	return failure
}
