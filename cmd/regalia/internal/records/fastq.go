package records

import (
	"bytes"
	"errors"
	"fmt"
)

// A fastqPart is a part of a FASTQ record.
type fastqPart int

const (
	betweenRecords fastqPart = iota
	header
	sequence
	separator // the line that starts with +
	quality
)

// A fastqScanner follows the parts of FASTQ records through a text that may be cut anywhere.
//
// The sequence and the quality may each take several lines, and a line of quality may start with @ or
// +. So only counting tells where a record ends: it has one quality character for each letter.
type fastqScanner struct {
	part               fastqPart
	midLine            bool
	letters, qualities int
	lines              int // how many have ended
}

// line reads a text up to and with its first line end, if it has one. It returns that line's content,
// the part that it belongs to, and the rest.
func (s *fastqScanner) line(text []byte) (content []byte, part fastqPart, rest []byte, err error) {
	content, rest, ended := bytes.Cut(text, []byte("\n"))
	if !s.midLine && len(content) > 0 {
		if err := s.startLine(content[0]); err != nil {
			return nil, s.part, nil, err
		}
	}
	part, s.midLine = s.part, !ended
	switch part {
	case betweenRecords:
		if countVisible(content) > 0 {
			return nil, part, nil, errNoHeader
		}
	case sequence:
		s.letters += countVisible(content)
	case quality:
		s.qualities += countVisible(content)
		if s.qualities > s.letters {
			return nil, part, nil, s.errLengths()
		}
	}
	if ended {
		s.endLine()
	}
	return content, part, rest, nil
}

var errNoHeader = errors.New("a FASTQ record must start with an `@` line")

func (s *fastqScanner) errLengths() error {
	return fmt.Errorf("the quality of this FASTQ record is not as long as its sequence, which has length %d", s.letters)
}

func (s *fastqScanner) startLine(first byte) error {
	switch {
	case s.part == betweenRecords && first == '@':
		s.part, s.letters, s.qualities = header, 0, 0
	case s.part == sequence && first == '+':
		s.part = separator
	case s.part == sequence && first == '@':
		return errors.New("the FASTQ record before this line has no `+` line and no quality")
	}
	return nil
}

func (s *fastqScanner) endLine() {
	s.lines++
	switch {
	case s.part == header:
		s.part = sequence
	case s.part == separator:
		s.part = quality
	case s.part == quality && s.qualities == s.letters:
		s.part = betweenRecords
	}
}

// scan reads a text, and returns where its last whole record ends, or 0. With first, it stops there.
func (s *fastqScanner) scan(text []byte, first bool) (end int, err error) {
	for rest := text; len(rest) > 0 && (end == 0 || !first); {
		_, _, rest, err = s.line(rest)
		if err != nil {
			return end, err
		}
		if s.part == betweenRecords && !s.midLine {
			end = len(text) - len(rest)
		}
	}
	return end, nil
}

func countVisible(line []byte) int {
	return len(line) - bytes.Count(line, []byte(" ")) - bytes.Count(line, []byte("\t"))
}

// looksLikeFASTQ reports whether a text starts with an @ line, lines of a sequence, and a + line that
// is empty or repeats the first. Certain is false if more text could change the answer.
func looksLikeFASTQ(text []byte) (is, certain bool) {
	if !bytes.HasPrefix(text, []byte("@")) {
		return false, true
	}
	title, rest, _ := bytes.Cut(text[1:], []byte("\n"))
	for lines := 0; len(rest) > 0; lines++ {
		line, after, ended := bytes.Cut(rest, []byte("\n"))
		if repeated, ok := bytes.CutPrefix(line, []byte("+")); ok {
			return lines > 0 && bytes.HasPrefix(title, bytes.TrimSpace(repeated)), ended
		}
		if bytes.ContainsFunc(line, func(c rune) bool { return !isSequenceCharacter(c) }) {
			return false, true
		}
		rest = after
	}
	return false, false
}

// isSequenceCharacter allows letters, the signs for gaps and stops, the digits of colour space, and blanks.
func isSequenceCharacter(c rune) bool {
	isLetter := 'A' <= c && c <= 'Z' || 'a' <= c && c <= 'z'
	return isLetter || '0' <= c && c <= '3' || c == '.' || c == '-' || c == '*' || c == ' ' || c == '\t'
}
