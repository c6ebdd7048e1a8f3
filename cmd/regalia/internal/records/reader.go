// Package records cuts a stream into blocks of whole lines, or of whole FASTA or FASTQ records.
//
// The stream may be compressed with gzip, be in any encoding that package textfile reads, and end
// its lines with \n, \r\n or \r. Blocks are UTF-8, and each of their lines ends with \n. Memory is
// bounded: a record longer than [MaxBlock] comes in parts. A block is returned as soon as it is
// whole, without waiting for more input.
package records

import (
	"bytes"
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
	// Detect goes by the first line that is no blank and no `;` comment: FASTA if that starts with `>`,
	// FASTQ if it starts a record of that, and otherwise lines.
	Detect Format = iota
	Lines
	FASTA
	FASTQ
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

	started     bool   // the first record has been found
	inside      bool   // a record has been returned in part
	afterReturn bool   // the last byte read was \r
	carry       []byte // read and not yet returned
	line        int
	err         error // comes after carry

	fastq     fastqScanner
	scanned   int  // how much of carry that has read
	malformed bool // it has found a mistake
}

// NewReader returns a reader of a stream in some format.
func NewReader(source io.Reader, format Format) *Reader {
	return &Reader{source: textfile.NewReader(&decompressor{raw: source}), format: format, line: 1}
}

const pageSize = 4096

// NewBuffer returns a buffer that holds any block.
func NewBuffer() []byte { return make([]byte, 0, pageSize+MaxBlock+1) }

// Next reads a block into a buffer from [NewBuffer], and asks the source for at most size bytes at a time.
// After the last block it returns [io.EOF].
func (r *Reader) Next(buffer []byte, size int) (Block, error) {
	// The carry ends where a page starts. Some processors copy three times slower to a few bytes past that.
	gap := -len(r.carry) & (pageSize - 1)
	text, searched := append(buffer[gap:gap], r.carry...), 0
	for {
		if !r.started {
			text = r.start(text)
		}
		if !r.started && r.err != nil {
			return Block{}, r.err
		}
		if r.started {
			if end := r.boundary(text, searched); end > 0 {
				return r.emit(text, end, false), nil
			}
			searched = max(len(text)-1, 0)
		}
		switch {
		case r.err == io.EOF && len(text) > 0 && text[len(text)-1] != '\n':
			text = append(text, '\n')
			continue
		case r.err == io.EOF && len(text) > 0:
			return r.last(text)
		case r.err != nil:
			return Block{}, r.err
		case len(text) == MaxBlock:
			// The last byte stays, since it may be the \n before a header.
			return r.emit(text, len(text)-1, true), nil
		}
		var n int
		n, r.err = r.source.Read(text[len(text):min(len(text)+size, MaxBlock)])
		text = text[:len(text)+r.unifyLineEnds(text[len(text):][:n])]
	}
}

// last returns the record that the end of the stream ends.
func (r *Reader) last(text []byte) (Block, error) {
	if r.format == FASTQ {
		// Only the empty quality line of an empty sequence may be missing.
		if r.fastq.part != quality || r.fastq.letters > 0 {
			r.err = fmt.Errorf("line %d: the last FASTQ record is cut short", r.fastq.lines)
			return Block{}, r.err
		}
	}
	return r.emit(text, len(text), false), nil
}

// start settles the format, if the text so far allows. It returns the text without what comes
// before the first header.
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
	full := len(text) == MaxBlock
	mayGrow := r.err == nil && !full
	isFASTQ, certain := looksLikeFASTQ(rest)
	if full && !certain {
		// A long read fills the block with its second line. Many lines are rather a list of words.
		isFASTQ = bytes.Count(rest, []byte("\n")) <= 2
	}
	switch {
	case mayGrow && (len(rest) == 0 || r.format == Detect && !certain):
		return text
	case r.format != FASTQ && bytes.HasPrefix(rest, []byte(">")):
		r.format = FASTA
	case r.format == FASTQ && bytes.HasPrefix(rest, []byte("@")):
	case r.format == Detect && isFASTQ:
		r.format = FASTQ
	case r.format == Detect:
		r.format, r.started = Lines, true
		return text
	default:
		if len(rest) > 0 || r.err == nil {
			r.err = fmt.Errorf("line %d: this is not %s", 1+skipped, expected[r.format])
		}
		return text
	}
	r.started, r.line, r.fastq.lines = true, 1+skipped, skipped
	return append(text[:0], rest...)
}

var expected = map[Format]string{
	FASTA: "FASTA, whose records start with a `>` line",
	FASTQ: "FASTQ, whose records start with an `@` line",
}

// fastqBoundary is [Reader.boundary] for FASTQ. At a mistake it sets the error that follows the
// whole records.
func (r *Reader) fastqBoundary(text []byte) int {
	if r.malformed {
		return 0
	}
	from := r.scanned
	end, err := r.fastq.scan(text[from:], r.inside)
	r.scanned = len(text)
	if err != nil {
		r.malformed = true
		r.err = fmt.Errorf("line %d: %w; --lines reads the file as plain lines", r.fastq.lines+1, err)
	}
	if end == 0 {
		return 0
	}
	if r.inside {
		r.scanned = from + end
	}
	return from + end
}

// boundary returns where the whole records of a text end, or 0. None ends before text[from]. In a
// record that comes in parts, it returns the end of that record.
func (r *Reader) boundary(text []byte, from int) int {
	if r.format == FASTQ {
		return r.fastqBoundary(text)
	}
	delimiter := []byte("\n")
	if r.format == FASTA {
		delimiter = []byte("\n>")
	}
	// Search forwards first: over a long record with no delimiter, that is much faster than backwards.
	at := bytes.Index(text[from:], delimiter)
	if at < 0 {
		return 0
	}
	if !r.inside {
		at = bytes.LastIndex(text[from:], delimiter)
	}
	return from + at + 1
}

func (r *Reader) emit(text []byte, end int, more bool) Block {
	block := Block{Text: text[:end], Format: r.format, Line: r.line, More: more}
	r.line += bytes.Count(block.Text, []byte("\n"))
	r.carry = append(r.carry[:0], text[end:]...)
	r.inside = more
	r.scanned -= end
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
