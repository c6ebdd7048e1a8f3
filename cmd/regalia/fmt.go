package main

import (
	"context"
	"errors"
	"os"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/display"
)

type fmtCommand struct {
	Write bool     `short:"w" xor:"mode" help:"Replace each file that changes, instead of printing it."`
	Check bool     `xor:"mode" help:"List the files that would change, and exit with 1 if there are any."`
	Paths []string `arg:"" name:"path" help:"Files, folders, or - for standard input."`
}

func (fmtCommand) Help() string {
	return `Only spaces change. Comments, line ends and the encoding stay, and so does a broken statement.

Examples:

	regalia fmt -w lecture.rgl
	regalia fmt --check examples`
}

func (cmd fmtCommand) run(_ context.Context, c *console, limits analysis.Limits) status {
	worst := success
	for path, err := range rglFiles(cmd.Paths) {
		result := success
		if err == nil {
			result, err = cmd.format(c, path, limits)
		}
		if err != nil {
			result = c.fail(err)
		}
		worst = max(worst, result)
	}
	return worst
}

func (cmd fmtCommand) format(c *console, path string, limits analysis.Limits) (status, error) {
	info, err := os.Stat(path)
	isStream := path == standardInput || err == nil && !info.Mode().IsRegular()
	if cmd.Write && isStream {
		err := errors.New("-w can replace only a file; leave it out to print the result")
		return failure, pathError(nameOf(path), err)
	}
	s, err := c.read(path, limits)
	if err != nil {
		return failure, err
	}
	document, snapshot := s.analyze(limits)
	defer document.Close()
	formatted := snapshot.Formatted()
	switch changed := formatted != s.Text; {
	case cmd.Check && changed:
		c.out.print(display.Visible(s.Name) + "\n")
		return negative, nil
	case cmd.Write && changed:
		return success, replace(path, s.encoding.Encode(formatted))
	case cmd.Check || cmd.Write:
	case c.outStyle.Terminal:
		c.printLines(formatted)
	default:
		c.out.Write(s.encoding.Encode(formatted))
	}
	return success, nil
}
