package word

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Printer assembles an expression from letters and other text. It adds the spaces that keep
// neighbours from reading as a keyword, a name or a longer number.
type Printer struct {
	notation Notation
	out      strings.Builder
	run      []byte // bare letters and variables not yet written
	quoted   bool   // the output ends with a quoted letter
}

// Printer returns an empty printer.
func (n Notation) Printer() *Printer { return &Printer{notation: n} }

// Letter appends a letter.
func (p *Printer) Letter(a Letter) {
	if p.notation.bare(a) {
		p.run = append(p.run, a...)
		return
	}
	p.Text(p.notation.Letter(a))
	p.quoted = a != ""
}

// Variable appends a variable.
func (p *Printer) Variable(name string) { p.run = append(p.run, name...) }

// Text appends operators, brackets, numbers or a name.
func (p *Printer) Text(text string) {
	p.flush()
	p.write(text)
}

// Len returns about how many bytes have been appended.
func (p *Printer) Len() int { return p.out.Len() + len(p.run) }

func (p *Printer) String() string {
	p.flush()
	return p.out.String()
}

func (p *Printer) flush() {
	run := string(p.run)
	p.run = p.run[:0]
	for run != "" && p.notation.reserved(run) {
		_, size := utf8.DecodeRuneInString(run)
		p.write(run[:size])
		run = run[size:]
	}
	p.write(run)
}

func (p *Printer) write(text string) {
	if text == "" {
		return
	}
	last, _ := utf8.DecodeLastRuneInString(p.out.String())
	first, _ := utf8.DecodeRuneInString(text)
	if (p.quoted || joins(last)) && (first == '\'' || joins(first)) {
		p.out.WriteByte(' ')
	}
	p.out.WriteString(text)
	p.quoted = false
}

// joins reports whether r continues a run.
func joins(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsDigit(r)) && r != 'ε' && r != 'Σ'
}
