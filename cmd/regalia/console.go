package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"
	"syscall"

	"regalia/cmd/regalia/internal/display"
)

// A console is the three standard streams.
type console struct {
	in  io.Reader
	out *output
	err io.Writer

	outStyle, errStyle display.Style
}

func newConsole(in io.Reader, out, err io.Writer) *console {
	return &console{
		in:       in,
		out:      &output{stream: out, buffer: bufio.NewWriterSize(out, outputBuffer)},
		err:      err,
		outStyle: display.StyleOf(out),
		errStyle: display.StyleOf(err),
	}
}

// tell writes on standard error, after whatever standard output still holds.
func (c *console) tell(text string) {
	c.out.flush()
	io.WriteString(c.err, text)
}

// note makes a remark on standard error.
func (c *console) note(format string, args ...any) {
	c.tell("regalia: " + display.Visible(fmt.Sprintf(format, args...)) + "\n")
}

// fail reports why the command cannot do its work.
func (c *console) fail(err error) status {
	c.note("%v", err)
	return failure
}

// printLines prints a text and ends its last line.
func (c *console) printLines(text string) {
	if text == "" {
		return
	}
	if c.outStyle.Terminal {
		text = display.Visible(text)
	}
	c.out.print(text)
	if !strings.HasSuffix(text, "\n") {
		c.out.print("\n")
	}
}

// outputBuffer is what a pipe holds on Linux.
const outputBuffer = 64 << 10

// An output is standard output. It keeps its first error for [output.finish], so callers need not check
// each write.
type output struct {
	stream io.Writer
	buffer *bufio.Writer
}

func (o *output) Write(p []byte) (int, error) {
	o.buffer.Write(p)
	return len(p), nil
}

func (o *output) print(text string) { o.buffer.WriteString(text) }

// printJSON writes a value as one line.
func (o *output) printJSON(v any) { o.buffer.Write(appendJSON(nil, v)) }

// flush reports whether the output still takes what it is given.
func (o *output) flush() bool { return o.buffer.Flush() == nil }

// finish returns the error of a failed write. A closed pipe is none: its reader has seen enough.
func (o *output) finish() error {
	if err := o.buffer.Flush(); !isClosedPipe(err) {
		return err
	}
	return nil
}

func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

// appendJSON appends a value and a line end.
func appendJSON(line []byte, v any) []byte {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(v); err != nil {
		panic(err) // only strings and numbers are written
	}
	return append(line, display.VisibleJSON(encoded.String())...)
}

// cause strips the system call and the path from an error.
func cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}

// pathError words an error as "path: cause".
func pathError(path string, err error) error { return fmt.Errorf("%s: %w", path, cause(err)) }

// count writes a number with its noun.
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// open opens a path that the user gave, which may be a pipe or standard input.
func (c *console) open(path string) (io.ReadCloser, error) {
	if path == standardInput {
		return io.NopCloser(c.in), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, errors.New("it is a folder, not a file")
	}
	return os.Open(path)
}
