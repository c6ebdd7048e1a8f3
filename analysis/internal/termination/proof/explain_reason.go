package proof

import (
	"fmt"
	"slices"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/word"
	"regalia/internal/plaintext"
	"regalia/internal/seq"
)

// Reason says in one line why a valid proof shows that p terminates. It can follow "because".
func Reason(n word.Notation, p Problem, proof Proof) string {
	if len(proof) == 0 {
		return "there are no rules"
	}
	steps, side := proof, "left"
	if _, mirrored := proof[0].(Mirror); mirrored {
		steps, side = proof[1:], "right"
	}
	if only, ok := steps[0].(reasoner); ok && len(steps) == 1 {
		return only.reason(n, p, side)
	}
	var methods []string
	for _, step := range steps {
		switch step.(type) {
		case Mirror, DependencyGraph: // these only prepare the ground
		default:
			if !slices.Contains(methods, step.method()) {
				methods = append(methods, step.method())
			}
		}
	}
	last := len(methods) - 1
	list := methods[last]
	if last > 0 {
		list = strings.Join(methods[:last], ", ") + " and " + list
	}
	return fmt.Sprintf("no rule can apply for ever, as shown in %s by %s", markdown.Count(len(proof), "step"), list)
}

// A reasoner is a step that is simple enough to state in a line, if it is the whole proof. The side is
// the end of a word from which the step reads it.
type reasoner interface {
	reason(n word.Notation, p Problem, side string) string
}

func (ws Weights) reason(n word.Notation, p Problem, _ string) string {
	return ws.premise(n, p, 0) + ", every rule makes a word lighter"
}

// premise lists the weights, but for the usual one.
func (ws Weights) premise(n word.Notation, p Problem, usual int) string {
	letters := p.Letters()
	var listed []string
	for _, a := range letters {
		if ws[a] != usual {
			listed = append(listed, fmt.Sprintf("%s weighs %d", p.Alphabet.spellLetter(n, a), ws[a]))
		}
	}
	text := "if " + joinTruncated(listed, ", ")
	if len(listed) < len(letters) {
		text += fmt.Sprintf(" and any other letter %d", usual)
	}
	return text
}

func (o WeightOrder) reason(n word.Notation, p Problem, side string) string {
	order := fmt.Sprintf("%s, comparing from the %s", joinTruncated(o.Precedence.spell(n, p.Alphabet), " > "), side)
	switch {
	case o.Weights.countLetters() && len(o.Precedence) == 0:
		return "every rule makes a word shorter"
	case o.Weights.countLetters():
		return "every rule makes a word smaller in the shortlex order with " + order
	case len(o.Precedence) == 0:
		return o.Weights.premise(n, p, 1) + ", every rule makes a word lighter"
	}
	return o.Weights.premise(n, p, 1) + ", every rule makes a word lighter, " +
		"or keeps its weight and makes it smaller in the dictionary order with " + order
}

func (o PathOrder) reason(n word.Notation, p Problem, side string) string {
	return fmt.Sprintf("every rule makes a word smaller in the recursive path order with %s, reading from the %s",
		joinTruncated(o.Precedence.spell(n, p.Alphabet), " > "), side)
}

func (m MatchBound) reason(word.Notation, Problem, string) string {
	return fmt.Sprintf("rewrites build on one another only to a bounded depth: the system is match-bounded by %d "+
		"on its forward closures", m.bound())
}

func (pr Precedence) spell(n word.Notation, alphabet *Alphabet) []string {
	return seq.Map(pr, func(a Letter) string { return alphabet.spellLetter(n, a) })
}

// maxListed is how many items a reason lists before it counts the rest.
const maxListed = 12

func joinTruncated(items []string, separator string) string {
	return strings.Join(plaintext.AbridgeFunc(len(items), maxListed, func(i int) string { return items[i] }), separator)
}
