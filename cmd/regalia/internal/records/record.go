package records

import (
	"bytes"
	"iter"
)

// A Record is a line, or a header with its sequence, and in FASTQ its quality.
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
			if b.Format == FASTQ && rest[0] != '@' {
				rest = rest[len(through(rest, "\n")):] // a blank line between records
				line++
				continue
			}
			r := Record{Line: line}
			if b.Format != Lines {
				r.Text = firstRecord(rest, b.Format)
				buffer = (&Joiner{Format: b.Format}).Append(buffer[:0], r.Text)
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

// firstRecord returns the FASTA or FASTQ record that a text of whole records starts with.
func firstRecord(text []byte, format Format) []byte {
	if format == FASTA {
		return through(text, "\n>")
	}
	var s fastqScanner
	if end, _ := s.scan(text, true); end > 0 {
		return text[:end]
	}
	return text
}

// through returns a text up to and with the first byte of a delimiter, or all of it.
func through(text []byte, delimiter string) []byte {
	if at := bytes.Index(text, []byte(delimiter)); at >= 0 {
		return text[:at+1]
	}
	return text
}

// ID returns the ID of the block's first record, or nil if that is a line.
func (b Block) ID() []byte {
	if b.Format == Lines {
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
	fastq    fastqScanner
}

// Append appends to word what the next part adds to it.
func (j *Joiner) Append(word, part []byte) []byte {
	switch j.Format {
	case FASTA:
		return j.appendFASTA(word, part)
	case FASTQ:
		return j.appendFASTQ(word, part)
	}
	return append(word, bytes.TrimSuffix(part, []byte("\n"))...)
}

func (j *Joiner) appendFASTA(word, part []byte) []byte {
	for len(part) > 0 {
		if !j.midLine {
			j.skipping = part[0] == '>' || part[0] == ';'
		}
		line, rest, ended := bytes.Cut(part, []byte("\n"))
		part, j.midLine = rest, !ended
		if !j.skipping {
			word = appendWithoutBlanks(word, line)
		}
	}
	return word
}

func (j *Joiner) appendFASTQ(word, part []byte) []byte {
	for len(part) > 0 {
		line, kind, rest, _ := j.fastq.line(part) // the reader has reported any mistake
		part = rest
		if kind == sequence {
			word = appendWithoutBlanks(word, line)
		}
	}
	return word
}

func appendWithoutBlanks(word, line []byte) []byte {
	if bytes.IndexByte(line, ' ') < 0 && bytes.IndexByte(line, '\t') < 0 {
		return append(word, line...)
	}
	for _, c := range line {
		if !isBlank(c) {
			word = append(word, c)
		}
	}
	return word
}
