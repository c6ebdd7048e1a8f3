package analysis

import (
	"context"

	"regalia/analysis/internal/compile"
	"regalia/analysis/internal/match"
)

// A Search is a language of the form Σ* E Σ*, ready to find the words of E in texts. It may be shared.
type Search struct{ *Language }

// Search is [Snapshot.Language] for an expression of the form Σ* E Σ*, where E is a language of words of
// any kind. The form may be reached through names. For any other expression, the error is an [*Error].
func (s *Snapshot) Search(ctx context.Context, text string, ignoreCase bool) (*Search, error) {
	l, err := s.language(ctx, text, ignoreCase, func(r *compile.Run, l *Language) {
		factors := r.Factors(l.target.term)
		r.Blame(l.target.term.Span, nil)
		l.language.PrepareSearch(r.Env, factors)
	})
	if err != nil {
		return nil, err
	}
	return &Search{l}, nil
}

// A Hit is a factor of a text that is a word of E, is not empty, and lies inside no other such factor.
type Hit struct {
	Start, End int      // in letters, from 0; End is the place after the last one
	Factor     []byte   // as the text spells it, in NFC; it is valid only during the call that gets it
	Hairpin    *Hairpin // set, if it was asked for, for a factor that is a hairpin
}

// A Finder finds the hits of a search, from left to right. A letter that is outside the alphabet is in
// no hit, and spoils no other. As a [Matcher], it gives each text the whole of the limits, and belongs to
// one goroutine.
type Finder struct {
	matcher  *match.Matcher
	hairpins bool
}

// NewFinder returns a finder. With hairpins, it also works out the stem and the loop of each hit.
func (s *Search) NewFinder(ctx context.Context, hairpins bool) *Finder {
	return &Finder{s.NewMatcher(ctx).matcher, hairpins}
}

func (f *Finder) receiver(each func(Hit)) match.Receiver {
	return match.Receiver{Hairpins: f.hairpins, Each: func(hit match.Hit) {
		each(Hit{Start: hit.Start, End: hit.End, Factor: hit.Factor, Hairpin: (*Hairpin)(hit.Hairpin)})
	}}
}

// Find calls each for every hit in a text. The verdict says whether there was one. If it is undecided,
// the hits so far are right, more may follow them, and the reason says what stopped the search.
func (f *Finder) Find(text []byte, each func(Hit)) Match {
	return matchOf(f.matcher.Find(text, f.receiver(each)))
}

// NewStream is [Finder.Find] for a text that comes in pieces. The stream keeps only what may belong to a
// hit that is not complete, so if the words of E are bounded, the text may have any length. The finder
// must be left alone until [Stream.Finish].
func (f *Finder) NewStream(each func(Hit)) *Stream {
	return &Stream{f.matcher.NewSearchStream(f.receiver(each))}
}
