package value

import (
	"fmt"
	"maps"
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/regex"
	"regalia/analysis/internal/word"
)

// A Map is a substitution: it sends letters to regular languages.
type Map struct {
	Name   string
	Images map[word.Letter]*regex.Expr
}

// Kind implements [Value].
func (*Map) Kind() string { return "map" }

// Domain returns the letters that have an image.
func (h *Map) Domain() word.Alphabet { return slices.Sorted(maps.Keys(h.Images)) }

// Words returns the map as a homomorphism, which it must be.
func (h *Map) Words(env *Env, operand int) map[word.Letter]word.Word {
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

// Letters returns the map as one from letters to letters, or the first letter that prevents it.
// A letter whose image is ∅ is left out: it pairs with nothing.
func (h *Map) Letters(env *Env) (letters hairpin.Map, misfit word.Letter) {
	letters = hairpin.Map{}
	for _, a := range h.Domain() {
		words, ok := alternatives(env.B, h.Images[a])
		if !ok || len(words) > 1 || len(words) == 1 && len(words[0]) != 1 {
			return nil, a
		}
		if len(words) == 1 {
			letters[a] = words[0][0]
		}
	}
	return letters, ""
}

// Pairing returns the map as one from letters to letters, which it must be.
func (h *Map) Pairing(env *Env, operand int) hairpin.Map {
	letters, misfit := h.Letters(env)
	if misfit != "" {
		h.refuse(env, operand, misfit, "single letters")
	}
	return letters
}

func (h *Map) refuse(env *Env, operand int, a word.Letter, wanted string) {
	problem.Raise(problem.KindMismatch, operand, "a map to %s is expected here, and `%s` maps `%s` to `%s`",
		wanted, h.Name, env.Notation.Letter(a), h.Images[a].Brief(env.Notation, briefWidth))
}

// Cover stops the evaluation if some word of l has a letter that the map leaves out.
func (h *Map) Cover(env *Env, l *Regular, operand int) {
	mapped := func(a word.Letter) bool { return h.Images[a] != nil }
	missing := slices.DeleteFunc(slices.Clone(regex.Alphabet(env.B, l.Expr)), mapped)
	if len(missing) > 0 && !l.Expr.Plain() {
		missing = slices.DeleteFunc(slices.Clone(automaton.UsedLetters(env.B, l.Language())), mapped)
	}
	if len(missing) == 0 {
		return
	}
	letters := "`" + env.Notation.Letter(missing[0]) + "`"
	if len(missing) > 1 {
		letters = env.Notation.Set(missing)
	}
	panic(&problem.Error{
		Code: problem.NotInAlphabet, Operand: operand, Remedy: problem.Remedy{Map: h.Name, Letters: missing},
		Message: fmt.Sprintf("`%s` gives no image to %s; it maps only %s", h.Name, letters, env.Notation.Set(h.Domain())),
	})
}

func (h *Map) image(env *Env, l *Regular) Value {
	h.Cover(env, l, 1)
	return &Regular{Expr: regex.Substitute(env.B, l.Expr, h.Images)}
}

// WhyNoInvolution says why H(H(a)) is not always a, and is "" if it is.
func WhyNoInvolution(n word.Notation, name string, h hairpin.Map) string {
	a, found := h.NotInvolution()
	if !found {
		return ""
	}
	back := "which has no image"
	if again, ok := h[h[a]]; ok {
		back = fmt.Sprintf("and that to `%s`", n.Letter(again))
	}
	return fmt.Sprintf("`%s` maps `%s` to `%s`, %s", name, n.Letter(a), n.Letter(h[a]), back)
}
