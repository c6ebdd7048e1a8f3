package analysis

import (
	"slices"

	"regalia/analysis/internal/automaton"
	"regalia/analysis/internal/hairpin"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/verdict"
	"regalia/analysis/internal/word"
)

// An engine is the subjects' matchers for one language, on one budget.
type engine struct {
	env      *value.Env
	language *Language

	characters *automaton.Matcher // of overCharacters, if there is that
	hairpins   *hairpin.Matcher   // of a linear language
	judge      func(reading) *value.Truth

	letters word.Word // room for the latest word
}

func (l *Language) open(env *value.Env) *engine {
	e := &engine{env: env, language: l}
	if trees, ok := l.value.(*value.Trees); ok {
		test := value.NewTreeTester(env, trees)
		e.judge = func(r reading) *value.Truth { return test(r.tree()) }
		return e
	}
	test := value.NewTester(env, l.value, 0)
	e.judge = func(r reading) *value.Truth { return test(r.letters) }
	if linear, ok := l.value.(*value.Linear); ok {
		e.hairpins = hairpin.NewMatcher(env.B, linear.Language)
	}
	switch {
	case l.Quick() && l.spelling.ignoreCase:
		e.characters = automaton.NewMatcher(env.B, l.overCharacters, automaton.IgnoreCase)
	case l.overCharacters != nil:
		e.characters = automaton.NewMatcher(env.B, l.overCharacters)
	}
	return e
}

// A reading is a text as letters, or as the symbols of a tree in prefix order.
type reading struct {
	letters word.Word
	ranks   []int  // of the symbols
	mistake string // why the text is in no language, or ""
}

const tooLong = "it has more than %d letters; raise the limit with --max-size"

// read cuts a text into letters or symbols, spelled as the language spells them.
func (e *engine) read(text []byte) reading {
	r := e.language.read(normal(text), e.letters[:0], func(size int) {
		if most := e.env.B.Limits().Size; size > most {
			problem.Raise(problem.TooLarge, problem.Whole, tooLong, most)
		}
	})
	e.letters = r.letters
	return r
}

func (e *engine) test(text []byte) Verdict {
	e.env.B.Refill()
	if e.language.Quick() {
		return verdictOf(e.characters.MatchBytes(normal(text)))
	}
	r := e.read(text)
	if r.mistake != "" {
		return False
	}
	v, _ := e.inAnyCase(r)
	return Verdict(v.String())
}

// inAnyCase decides a reading. Where case is ignored and the language has a letter in several
// cases, it searches for a choice of them that is accepted, and leaves that in the reading.
// Exhausted says that there were too many choices.
func (e *engine) inAnyCase(r reading) (v verdict.Verdict, exhausted bool) {
	s, b := e.language.spelling, e.env.B
	if v = e.judge(r).Verdict; v == verdict.True || !s.ambiguous {
		return v, false
	}
	written, doubted := slices.Clone(r.letters), slices.Clone(r.letters)
	for start := b.Spent(); s.nextCase(r.letters, written); {
		if b.Spend(20 + len(written)); b.Spent()-start > b.Limits().Search {
			return verdict.Undecided, true
		}
		switch e.judge(r).Verdict {
		case verdict.True:
			return verdict.True, false
		case verdict.Undecided:
			v = verdict.Undecided
			copy(doubted, r.letters)
		}
	}
	copy(r.letters, doubted)
	return v, false
}

// explain fills in the verdict first, so that it stands if a limit stops the reason.
func (e *engine) explain(text []byte, match *Match) {
	if e.language.Quick() {
		match.Verdict = e.test(text)
	}
	r := e.read(text)
	if r.mistake != "" {
		match.Verdict, match.Reason = False, r.mistake
		return
	}
	v, exhausted := e.inAnyCase(r)
	if exhausted {
		if match.Verdict == Undecided {
			match.Reason = "the language has letters that differ only in case, and there are too many ways to choose among them; raise the limit with --max-search"
		} else {
			match.Reason = "this holds with case ignored; there are too many choices of case to show why"
		}
		return
	}
	match.Verdict = Verdict(v.String())
	e.env.B.Refill()
	match.Reason = e.judge(r).Reason(e.env)
	if e.hairpins != nil && v == verdict.True {
		e.env.B.Refill()
		match.Hairpin = e.fold(r.letters)
	}
}

// fold returns the hairpin that makes w a word of the language, or nil.
func (e *engine) fold(w word.Word) *Hairpin {
	reason, mirrored := e.hairpins.Match(w), false
	for ; reason.Split == nil; reason = *reason.Inner {
		if reason.Inner == nil {
			return nil
		}
		if inner := reason.Inner.Word; !slices.Equal(inner, reason.Word[reason.Offset:][:len(inner)]) {
			mirrored = !mirrored
		}
	}
	if w = reason.Word; mirrored {
		w = w.Reverse()
	}
	stem, s := reason.Split.Alpha+reason.Split.Beta, e.language.spelling
	return &Hairpin{Stem: s.text(w[:stem]), Loop: s.text(w[stem:][:reason.Split.Gamma])}
}
