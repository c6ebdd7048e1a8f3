package records

import (
	"bytes"
	"iter"
)

// A Record is a line, or a FASTA header with its sequence.
type Record struct {
	Text []byte // as it stands in the block
	Line int
	ID   []byte // the first word of a header; nil for a line
	Word []byte // the line, or the sequence without its line ends, blanks and comments
}

// Records yields the records of a block. Each word is valid until the next record.
func (b Block) Records() iter.Seq[Record] {
	return func(yield func(Record) bool) {
		var buffer []byte
		for rest, line := b.Text, b.Line; len(rest) > 0; {
			r := Record{Line: line}
			if b.Format == FASTA {
				r.Text = through(rest, "\n>")
				buffer = (&Joiner{Format: FASTA}).Append(buffer[:0], r.Text)
				r.ID, r.Word = idOf(r.Text), buffer
				line += bytes.Count(r.Text, []byte("\n"))
			} else {
				r.Text = through(rest, "\n")
				r.Word = bytes.TrimSuffix(r.Text, []byte("\n"))
				line++
			}
			rest = rest[len(r.Text):]
			if !yield(r) {
				return
			}
		}
	}
}

// through returns a text up to and with the first byte of a separator, or all of it.
func through(text []byte, separator string) []byte {
	if at := bytes.Index(text, []byte(separator)); at >= 0 {
		return text[:at+1]
	}
	return text
}

// ID returns the ID of the block's first record, or nil if that is a line.
func (b Block) ID() []byte {
	if b.Format != FASTA {
		return nil
	}
	return idOf(b.Text)
}

func idOf(record []byte) []byte {
	id := record[1:]
	for len(id) > 0 && isBlank(id[0]) {
		id = id[1:]
	}
	for i, c := range id {
		if isBlank(c) || c == '\n' {
			return id[:i]
		}
	}
	return id
}

func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// A Joiner finds the word in the parts of one record.
type Joiner struct {
	Format Format

	midLine  bool
	skipping bool // a header or a comment
}

// Append appends to word what the next part adds to it.
func (j *Joiner) Append(word, part []byte) []byte {
	for len(part) > 0 {
		if !j.midLine {
			j.skipping = j.Format == FASTA && (part[0] == '>' || part[0] == ';')
		}
		line, rest, ended := bytes.Cut(part, []byte("\n"))
		part, j.midLine = rest, !ended
		switch {
		case j.skipping:
		case j.Format != FASTA || bytes.IndexByte(line, ' ') < 0 && bytes.IndexByte(line, '\t') < 0:
			word = append(word, line...)
		default:
			for _, c := range line {
				if !isBlank(c) {
					word = append(word, c)
				}
			}
		}
	}
	return word
}
