// Package records cuts a stream into blocks of whole lines or whole FASTA records.
//
// The stream may be compressed with gzip, be in any encoding that package textfile reads, and end
// its lines with \n, \r\n or \r. Blocks are UTF-8, and each of their lines ends with \n. Memory is
// bounded: a record longer than [MaxBlock] comes in parts. A block is returned as soon as it is
// whole, without waiting for more input.
package records

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"

	"regalia/internal/textfile"
)

// MaxBlock is the most bytes of a block, and so of a record that comes whole.
const MaxBlock = 1 << 20

// A Format says what a record is.
type Format int

// The formats.
const (
	Detect Format = iota // FASTA if the first line that is no blank and no `;` comment starts with `>`
	Lines
	FASTA
)

// A Block is some whole records, or a part of one.
type Block struct {
	Text   []byte
	Format Format
	Line   int  // on which it starts, from 1
	More   bool // its one record goes on in the next block, which holds no other
}

// A Reader reads the blocks of a stream.
type Reader struct {
	source io.Reader
	format Format
	size   int

	started     bool   // the first record has been found
	inside      bool   // a record has been returned in part
	afterReturn bool   // the last byte read was \r
	carry       []byte // read and not yet returned
	line        int
	err         error // comes after carry
}

// NewReader returns a reader that asks its source for at most size bytes at a time.
func NewReader(source io.Reader, format Format, size int) *Reader {
	return &Reader{source: textfile.NewReader(&decompressor{raw: source}), format: format, size: size, line: 1}
}

// NewBuffer returns a buffer that holds any block.
func NewBuffer() []byte { return make([]byte, 0, MaxBlock+1) }

// Next reads a block into a buffer from [NewBuffer]. After the last one it returns [io.EOF].
func (r *Reader) Next(buffer []byte) (Block, error) {
	text, searched := append(buffer[:0], r.carry...), 0
	for {
		if !r.started {
			text = r.start(text)
			if !r.started && r.err != nil {
				return Block{}, r.err
			}
		}
		if r.started {
			if end := r.boundary(text, searched); end > 0 {
				return r.emit(text, end, false), nil
			}
			searched = max(len(text)-1, 0)
		}
		switch {
		case r.err == io.EOF && len(text) > 0:
			if text[len(text)-1] != '\n' {
				text = append(text, '\n')
			}
			return r.emit(text, len(text), false), nil
		case r.err != nil:
			return Block{}, r.err
		case len(text) == MaxBlock:
			// The last byte stays, since it may be the \n before a header.
			return r.emit(text, len(text)-1, true), nil
		}
		var n int
		n, r.err = r.source.Read(text[len(text):min(len(text)+r.size, MaxBlock)])
		text = text[:len(text)+r.unifyLineEnds(text[len(text):][:n])]
	}
}

// start settles the format, if the text so far allows. It returns the text without what comes
// before the first header of FASTA.
func (r *Reader) start(text []byte) []byte {
	if r.format == Lines {
		r.started = true
		return text
	}
	rest, skipped := text, 0
	for len(rest) > 0 {
		line, after, _ := bytes.Cut(rest, []byte("\n"))
		if len(bytes.Trim(line, " \t")) > 0 && line[0] != ';' {
			break
		}
		rest, skipped = after, skipped+1
	}
	switch {
	case len(rest) == 0 && r.err == nil && len(text) < MaxBlock:
	case bytes.HasPrefix(rest, []byte(">")):
		r.format, r.started, r.line = FASTA, true, 1+skipped
		return append(text[:0], rest...)
	case r.format == Detect:
		r.format, r.started = Lines, true
	case len(rest) > 0 || r.err == nil:
		r.err = fmt.Errorf("line %d: this is not FASTA, whose records start with a `>` line", 1+skipped)
	}
	return text
}

// boundary returns where the whole records of a text end, or 0. None ends before text[from].
func (r *Reader) boundary(text []byte, from int) int {
	separator := []byte("\n")
	if r.format == FASTA {
		separator = []byte("\n>")
	}
	// Search forwards first: over a long record with no separator, that is much faster than backwards.
	at := bytes.Index(text[from:], separator)
	if at < 0 {
		return 0
	}
	if !r.inside {
		at = bytes.LastIndex(text[from:], separator)
	}
	return from + at + 1
}

func (r *Reader) emit(text []byte, end int, more bool) Block {
	block := Block{Text: text[:end], Format: r.format, Line: r.line, More: more}
	r.line += bytes.Count(block.Text, []byte("\n"))
	r.carry = append(r.carry[:0], text[end:]...)
	r.inside = more
	return block
}

// unifyLineEnds turns \r\n and \r into \n, in place, and returns the new length.
func (r *Reader) unifyLineEnds(text []byte) int {
	length := 0
	for rest := text; len(rest) > 0; {
		if r.afterReturn && rest[0] == '\n' {
			rest = rest[1:]
		}
		var line []byte
		line, rest, r.afterReturn = bytes.Cut(rest, []byte("\r"))
		if len(line) == len(text) {
			return len(text)
		}
		length += copy(text[length:], line)
		if r.afterReturn {
			text[length] = '\n'
			length++
		}
	}
	return length
}

// A decompressor decompresses its source if that is gzip.
type decompressor struct {
	raw, text io.Reader
}

func (z *decompressor) Read(p []byte) (n int, err error) {
	if z.text == nil {
		z.text, err = decompress(z.raw)
	}
	if err == nil {
		n, err = z.text.Read(p)
	}
	if _, compressed := z.text.(*gzip.Reader); compressed && err != nil && err != io.EOF {
		if errors.Is(err, io.ErrUnexpectedEOF) {
			return n, errors.New("the gzip data is cut short")
		}
		return n, fmt.Errorf("the gzip data is damaged: %w", err)
	}
	return n, err
}

func decompress(raw io.Reader) (io.Reader, error) {
	const magic = "\x1F\x8B"
	buffered := bufio.NewReaderSize(raw, 32<<10)
	// A typed line may be one byte, so the second is waited for only if it matters.
	first, err := buffered.Peek(1)
	if err != nil || first[0] != magic[0] {
		return buffered, err
	}
	if start, _ := buffered.Peek(len(magic)); string(start) != magic {
		return buffered, nil
	}
	return gzip.NewReader(buffered)
}
