package value

import (
	"fmt"
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// A Map is a substitution: it sends letters to regular languages.
type Map struct {
	Name   string
	Images map[word.Letter]*regex.Expr
}

func (*Map) Kind() string                       { return "map" }
func (h *Map) Format(env *Env, _ string) string { return h.Brief(env) }
func (h *Map) Summary(*Env) string              { return string(markdown.Count(len(h.Images), "letter")) }
func (*Map) Explain(*Env, *markdown.Builder)    {}

func (h *Map) Brief(env *Env) string {
	return Block("map "+h.Name, h.Domain(), func(a word.Letter) string {
		return env.Notation.Letter(a) + " -> " + h.Images[a].Brief(env.Notation, BriefWidth)
	})
}

func (h *Map) Hover(env *Env, out *markdown.Builder, title string) {
	HoverSource(env, out, h, title)
	involution := h.Involution(env)
	out.Text("%s is **%v**: %s", "Involution", involution.Verdict, markdown.Message(involution.Reason(env)))
}

func (h *Map) Apply(env *Env, argument Value) Value {
	return Monotone(env, []Value{argument}, func(env *Env, v []Value) Value {
		if NeedsRules(env, v[0]) {
			return h.contextFreeImage(env, v[0])
		}
		l := AsRegular(env, v[0], 1)
		h.Cover(env, l, 1)
		return &Regular{Expr: regex.Substitute(env.B, l.Expr, h.Images)}
	})
}

// Domain returns the letters that have an image.
func (h *Map) Domain() word.Alphabet { return slices.Sorted(maps.Keys(h.Images)) }

// Homomorphism returns the map as one from letters to words, which it must be.
func (h *Map) Homomorphism(env *Env, operand int) map[word.Letter]word.Word {
	words := make(map[word.Letter]word.Word, len(h.Images))
	for _, a := range h.Domain() {
		w, ok := h.Images[a].AsWord(env.B)
		if !ok {
			h.refuse(env, operand, a, "single words")
		}
		words[a] = w
	}
	return words
}

// letters returns the map as one from letters to letters, or the first letter that prevents it.
// A letter whose image is ∅ is left out: it pairs with nothing.
func (h *Map) letters(env *Env) (letters map[word.Letter]word.Letter, misfit word.Letter) {
	letters = map[word.Letter]word.Letter{}
	for _, a := range h.Domain() {
		words, ok := Alternatives(env.B, h.Images[a])
		if !ok || len(words) > 1 || len(words) == 1 && len(words[0]) != 1 {
			return nil, a
		}
		if len(words) == 1 {
			letters[a] = words[0][0]
		}
	}
	return letters, ""
}

// Pairing returns the partners of each letter, for a map whose images must be sets of letters.
// A letter whose image is ∅ is left out: it pairs with nothing.
func (h *Map) Pairing(env *Env, operand int) map[word.Letter]word.Alphabet {
	partners := map[word.Letter]word.Alphabet{}
	for _, a := range h.Domain() {
		words, ok := Alternatives(env.B, h.Images[a])
		if !ok || slices.ContainsFunc(words, func(w word.Word) bool { return len(w) != 1 }) {
			h.refuse(env, operand, a, "single letters")
		}
		if len(words) > 0 {
			partners[a] = word.NewAlphabet(slices.Concat(words...)...)
		}
	}
	return partners
}

func (h *Map) refuse(env *Env, operand int, a word.Letter, wanted string) {
	problem.Raise(problem.KindMismatch, operand, "a map to %s is expected here, and `%s` maps `%s` to `%s`",
		wanted, h.Name, env.Notation.Letter(a), h.Images[a].Brief(env.Notation, BriefWidth))
}

// Involution decides whether the map sends letters to letters so that H(H(a)) is always a.
func (h *Map) Involution(env *Env) *Truth {
	n := env.Notation
	image, misfit := h.letters(env)
	if misfit != "" {
		return Because(verdict.False, "the image of `%s` is not one letter", n.Letter(misfit))
	}
	for _, a := range slices.Sorted(maps.Keys(image)) {
		again, mapped := image[image[a]]
		if again == a {
			continue
		}
		back := "which has no image"
		if mapped {
			back = fmt.Sprintf("and that to `%s`", n.Letter(again))
		}
		return Because(verdict.False, "`%s` maps `%s` to `%s`, %s", h.Name, n.Letter(a), n.Letter(image[a]), back)
	}
	return Because(verdict.True, "applied twice, `%s` gives back each of %s", h.Name, n.Set(h.Domain()))
}

// Cover stops the evaluation if some word of l has a letter that the map leaves out.
func (h *Map) Cover(env *Env, l *Regular, operand int) {
	env.B.Spend(10 * len(h.Images))
	domain := h.Domain().Set()
	missing := automaton.Letters(env.B, l.Language()).Minus(domain)
	if missing.Len() > 0 && !l.Expr.Plain() {
		// An intersection or a complement may mention letters that none of its words has.
		missing = automaton.UsedSet(env.B, l.Language()).Minus(domain)
	}
	if missing.Len() == 0 {
		return
	}
	letters := "`" + env.Notation.Letter(missing.First()) + "`"
	if missing.Len() > 1 {
		letters = env.Notation.BriefSet(missing)
	}
	var remedy problem.Remedy
	if !missing.Wide() {
		remedy = problem.Remedy{Map: h.Name, Letters: missing.Letters()}
	}
	panic(&problem.Error{
		Code: problem.NotInAlphabet, Operand: operand, Remedy: remedy,
		Message: fmt.Sprintf("`%s` gives no image to %s; it maps only %s", h.Name, letters,
			env.Notation.Set(h.Domain())),
	})
}
