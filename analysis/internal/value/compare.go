package value

import (
	"cmp"
	"fmt"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/verdict"
)

// A Side of a comparison has its text, and a name that fits into a sentence.
type Side struct {
	Value
	Source, Name string
}

// with returns the same side of the sentence, for another value.
func (s Side) with(v Value) Side { return Side{Value: v, Source: s.Source, Name: s.Name} }

// A Method is one way to compare two languages. The methods are tried in order: first the subjects',
// then the general ones. Each answers, or passes by leaving the verdict undecided.
type Method struct {
	Name string
	// Late says that it is a costly search, to be tried after the general methods that decide.
	Late bool
	// Include says whether every word or tree of inner is in outer.
	Include func(env *Env, inner, outer Side) Finding
	// Equal may be set by a method that decides equality faster than by two inclusions.
	Equal func(env *Env, left, right Side) Finding
}

// A Finding is what a method says of a comparison. The zero value passes.
type Finding struct {
	Verdict verdict.Verdict
	// Counterexample, if the verdict is false, is in the first language and not in the second.
	Counterexample Element
	// Swapped says that the counterexample to an equality is in the second, and not in the first.
	Swapped bool
	// Why is one more line for the reason: the proof in brief, or what keeps the method from answering.
	Why string
	// Decidable says that the method passes only for lack of steps. So Why is the whole reason.
	Decidable bool
	// Steps works the method out for `explain`. It may be nil.
	Steps func(*Env, *markdown.Builder)
}

// Refuted returns the finding of a method that finds a counterexample whenever there is one.
func Refuted(counterexample Element, found bool) Finding {
	return Finding{Verdict: verdict.Of(!found), Counterexample: counterexample}
}

// Compare is `==`, `!=`, `<=` and `>=` on languages, and any comparison of [Ordered] values.
func Compare(env *Env, left Side, operator string, right Side) *Truth {
	if ordered, ok := left.Value.(Ordered); ok {
		return ordered.Compare(env, left, operator, right)
	}
	for _, family := range []Family{AsLanguage(left.Value, 0).Family(), AsLanguage(right.Value, 1).Family()} {
		left.Value, right.Value = family.Comparand(env, left.Value, 0), family.Comparand(env, right.Value, 1)
	}
	switch operator {
	case "<=":
		return inclusion(env, left, right)
	case ">=":
		return inclusion(env, right, left)
	case "!=":
		return equality(env, left, right).Not()
	}
	return equality(env, left, right)
}

func inclusion(env *Env, inner, outer Side) *Truth {
	found := Include(env, inner, outer)
	if found.Verdict == verdict.True {
		return found.annotate(Because(verdict.True, "every %s of %s is in %s", Noun(inner.Value), inner.Name,
			outer.Name))
	}
	return found.failure(env, inner, outer)
}

func equality(env *Env, left, right Side) *Truth {
	found := equal(env, left, right)
	switch {
	case found.Verdict == verdict.True:
		return found.annotate(Because(verdict.True, "%s and %s are the same language", left.Name, right.Name))
	case found.Swapped:
		return found.failure(env, right, left)
	}
	return found.failure(env, left, right)
}

func equal(env *Env, left, right Side) Finding {
	for _, method := range env.Methods {
		if method.Equal == nil {
			continue
		}
		if found := method.Equal(env, left, right); found.Verdict != verdict.Undecided {
			return found
		}
	}
	forth, back := Include(env, left, right), Include(env, right, left)
	back.Swapped = true
	if forth.Verdict == verdict.True && back.Verdict == verdict.True {
		return bothProofs(forth, back)
	}
	// False comes before undecided, and a shorter counterexample before a longer one.
	order := cmp.Or(cmp.Compare(back.Verdict, forth.Verdict), back.Counterexample.Size()-forth.Counterexample.Size())
	if order < 0 {
		return back
	}
	return forth
}

// bothProofs joins the proofs of the two inclusions that make an equality.
func bothProofs(forth, back Finding) Finding {
	both := Finding{Verdict: verdict.True, Why: cmp.Or(forth.Why, back.Why)}
	if back.Why != "" && back.Why != both.Why {
		both.Why += "\n" + back.Why
	}
	both.Steps = func(env *Env, out *markdown.Builder) {
		for _, found := range []Finding{forth, back} {
			if found.Steps != nil {
				found.Steps(env, out)
			}
		}
	}
	return both
}

// annotate adds the method's own line and steps to a verdict.
func (f Finding) annotate(t *Truth) *Truth {
	if f.Why != "" {
		t = t.Noting(f.Why)
	}
	return t.WithSteps(f.Steps)
}

// longestPin is the most letters or nodes of a counterexample that is worth writing into a file.
const longestPin = 500

// failure words an inclusion that is false or undecided.
func (f Finding) failure(env *Env, inner, outer Side) *Truth {
	if f.Verdict == verdict.Undecided {
		return Undecided(f.Why)
	}
	t := Because(verdict.False, "`%s` is in %s but not in %s", f.Counterexample.Brief(env.Notation), inner.Name,
		outer.Name)
	t.Counterexample = &Counterexample{f.Counterexample, inner.Source, outer.Source}
	if f.Steps == nil {
		f.Steps = counterexampleSteps(f.Counterexample, inner, outer)
	}
	if f.Counterexample.Size() <= longestPin {
		if source := f.Counterexample.source(env.Notation); source != "" {
			t.Pin = fmt.Sprintf("assert %s in %s\nassert %[1]s not in %[3]s", source, inner.Source, outer.Source)
		}
	}
	return f.annotate(t)
}
