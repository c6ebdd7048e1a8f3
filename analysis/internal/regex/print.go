package regex

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// A Level is the loosest operator that a place takes without brackets.
type Level uint8

// The levels, loosest first.
const (
	LevelAny        Level = iota // a whole expression, or what comes before + or -
	LevelUnion                   // after +, where a difference needs brackets
	LevelIntersect               // beside &, or after -
	LevelConcat                  // a factor
	LevelComplement              // after ~
	LevelIteration               // before * or a power
	levelAtom
)

// placeholder stands for an embedded language, which has no spelling.
const placeholder = "⟨automaton⟩"

// Format writes e so that it reads back as the same language, unless it embeds one: see [Spell].
// What is shared is written each time, so check [Expr.Size] first.
func (e *Expr) Format(n word.Notation) string {
	p := n.Printer()
	e.Print(p, n, LevelAny, math.MaxInt)
	return p.String()
}

// Brief is [Expr.Format] cut to the given number of characters, at the cost of only those.
func (e *Expr) Brief(n word.Notation, most int) string {
	p := n.Printer()
	e.Print(p, n, LevelAny, most*utf8.UTFMax)
	return markdown.Cut(p.String(), most)
}

// Print appends e to a printer of n, in brackets if it binds less tightly than the level. It gives
// up soon after the printer holds more than the given number of bytes.
func (e *Expr) Print(p *word.Printer, n word.Notation, level Level, most int) {
	(&printer{Printer: p, notation: n, most: most}).print(e, level)
}

type printer struct {
	*word.Printer
	notation   word.Notation
	most       int
	brackets   int               // how many are open
	needsSpace bool              // the output ends with ^+ or a class, after which a + would look like a suffix
	mark       func(word.Letter) // if not nil, writes each letter, with classes as unions
}

func (p *printer) full() bool { return p.Len() > p.most }

func (p *printer) text(text string) {
	p.Text(text)
	p.needsSpace = text == "^+" || strings.HasSuffix(text, "]")
}

func (p *printer) print(e *Expr, level Level) {
	if p.full() {
		return
	}
	if atom, ok := p.atom(e); ok {
		p.text(atom)
		return
	}
	switch {
	case e.Op == OpClass:
		e = Union(seq.Map(p.visible(e.Set().Letters()), Letter)...)
	case e.Op == OpComplement && !e.Set().Equal(p.notation.Alphabet.Set()):
		e = Difference(Star(ClassOf(e.Set())), e.Subs[0]) // ~ would mean another alphabet here
	case e.Op == OpComplement && e.Set().Len() == 0:
		e = Difference(Epsilon(), e.Subs[0])
	}
	if levelOf(e) >= level {
		p.operator(e, level)
		return
	}
	p.text("(")
	p.brackets++
	p.operator(e, LevelAny)
	p.brackets--
	p.text(")")
}

// visible drops the letters that come too late to be seen.
func (p *printer) visible(letters []word.Letter) []word.Letter {
	if len(letters)-2 > p.most {
		return letters[:p.most+2]
	}
	return letters
}

func levelOf(e *Expr) Level {
	switch e.Op {
	case OpDifference:
		return LevelAny
	case OpUnion:
		return LevelUnion
	case OpIntersect:
		return LevelIntersect
	case OpConcat:
		return LevelConcat
	case OpComplement:
		return LevelComplement
	case OpWord:
		if len(e.Letters) > 1 {
			return LevelConcat
		}
		return levelAtom
	}
	return LevelIteration
}

// atom spells e if it is one token other than a letter.
func (p *printer) atom(e *Expr) (string, bool) {
	switch {
	case e.Op == OpEmpty:
		return "∅", true
	case e.Op == OpLanguage:
		return cmp.Or(e.Spelling(p.notation), placeholder), true
	case isEpsilon(e):
		return "ε", true
	case p.mark != nil:
	case e.Op == OpClass && e.Set().Len() > 1:
		const longestUnion = 8 // of letters that need quotes
		text, bare := p.notation.Class(e.Set())
		return text, bare || e.Set().Len() > longestUnion
	case len(e.Letters) > 1:
		text := p.notation.Word(p.visible(e.Letters))
		return text, text[0] == '"'
	}
	return "", false
}

func (p *printer) operator(e *Expr, level Level) {
	switch e.Op {
	case OpWord:
		p.letters(p.visible(e.Letters))
	case OpConcat:
		for _, sub := range e.Subs {
			if p.full() {
				return
			}
			p.print(sub, LevelConcat)
		}
	case OpUnion:
		p.infix(e.Subs, "+", level, LevelUnion)
	case OpDifference:
		p.infix(e.Subs, "-", LevelAny, LevelIntersect)
	case OpIntersect:
		p.infix(e.Subs, "&", LevelIntersect, LevelIntersect)
	case OpComplement:
		p.text("~")
		p.print(e.Subs[0], LevelComplement)
	default:
		inner := LevelIteration
		if e.Subs[0].Op == OpRepeat {
			inner = levelAtom // people would misread a^2^3 and a^2*3
		}
		p.print(e.Subs[0], inner)
		p.text(suffix(e))
	}
}

func (p *printer) letters(w word.Word) {
	p.needsSpace = false
	for _, a := range w {
		if p.mark != nil {
			p.mark(a)
		} else {
			p.Letter(a)
		}
	}
}

func (p *printer) infix(subs []*Expr, sign string, first, others Level) {
	p.print(subs[0], first)
	for _, sub := range subs[1:] {
		switch {
		case p.full():
			return
		case p.brackets == 0 || p.needsSpace || sign == "-" && isLetter(subs[0]) && isLetter(sub):
			p.text(" " + sign + " ")
		default:
			p.text(sign)
		}
		p.print(sub, others)
	}
}

// isLetter reports whether e is one letter. The difference of two would look like a range.
func isLetter(e *Expr) bool { return e.Op == OpWord && len(e.Letters) == 1 }

func suffix(e *Expr) string {
	switch {
	case e.Op == OpStar:
		return "*"
	case e.Op == OpPlus:
		return "^+"
	case e.Op == OpOptional:
		return "?"
	case e.Min == e.Max:
		return fmt.Sprintf("^%d", e.Min)
	case e.Max == Unbounded:
		return fmt.Sprintf("{%d,}", e.Min)
	}
	return fmt.Sprintf("{%d,%d}", e.Min, e.Max)
}
