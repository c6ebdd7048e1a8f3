package systems

import (
	"encoding/json"
	"strings"

	"regalia/analysis/internal/markdown"
	"regalia/analysis/internal/problem"
	"regalia/analysis/internal/rewriting"
	"regalia/analysis/internal/value"
	"regalia/analysis/internal/word"
	"regalia/internal/seq"
)

// Views implements [value.Pictured].
func (s *System) Views() []value.View {
	return []value.View{{Kind: "rewriting", Data: s.rewritingView}}
}

// Views gives descendants the picture of their saturation.
func (o origin) Views() []value.View {
	return []value.View{{Kind: "saturation", Steps: func(env *value.Env, out *markdown.Builder) {
		rewriting.ExplainRounds(env.B, out, env.Notation, o.saturation)
	}}}
}

type rewritingData struct {
	Rules    []ruleData    `json:"rules"`
	Overlaps []overlapData `json:"overlaps"`
	// Words are a derivation. Each but the last is rewritten by its match Taken.
	Words  []wordData       `json:"words"`
	Ending rewriting.Ending `json:"ending"`
}

type ruleData struct {
	Text  string   `json:"text"`
	Left  []string `json:"left"`
	Right []string `json:"right"`
}

// overlapData says that the right side of Rule overlaps the left side of Other, and sticks out of it.
type overlapData struct {
	Rule  int `json:"rule"`
	Other int `json:"other"`
	// Shift is how many letters after that left side the right side begins. It is negative if it begins before.
	Shift  int    `json:"shift"`
	Reason string `json:"reason"`
}

type wordData struct {
	Text    string   `json:"text"`
	Letters []string `json:"letters"`
	Matches []match  `json:"matches"`
	Taken   *match   `json:"taken,omitempty"`
}

type match struct {
	Rule int `json:"rule"`
	At   int `json:"at"`
}

// rewritingOptions go on from a word of an earlier answer, by one of its matches.
type rewritingOptions struct {
	Letters []word.Letter `json:"letters"`
	Take    *match        `json:"take"`
}

// mostRuleLetters bounds what is sent of a system, counting one more for each rule.
const mostRuleLetters = 50_000

func (s *System) rewritingView(env *value.Env, q value.ViewQuestion) any {
	var data rewritingData
	size := 0
	for _, r := range s.Rules {
		size += 1 + len(r.Left) + len(r.Right)
		if size > mostRuleLetters {
			problem.Raise(problem.TooLarge, problem.Whole, "this system is too large to show")
		}
		text := env.Notation.Brief(r.Left) + " → " + env.Notation.Brief(r.Right)
		data.Rules = append(data.Rules, ruleData{text, value.Letters(r.Left), value.Letters(r.Right)})
	}
	for _, o := range rewriting.Overlaps(env.B, s.System) {
		shift := len(s.Rules[o.Other].Left) - len(o.Shared)
		if o.AtEnd {
			shift = len(o.Shared) - len(s.Rules[o.Rule].Right)
		}
		reason, _, _ := strings.Cut(o.Describe(env.Notation), "\n")
		data.Overlaps = append(data.Overlaps, overlapData{o.Rule, o.Other, shift, reason})
	}
	start, first := s.start(q)
	d := rewriting.Derive(env.B, s.System, start, first, value.LargestPicture)
	data.Ending = d.Ending
	for i, w := range d.Words {
		matches := seq.Map(d.Matches[i], func(step rewriting.Step) match { return match(step) })
		data.Words = append(data.Words,
			wordData{Text: env.Notation.Word(w), Letters: value.Letters(w), Matches: matches})
		if i < len(d.Steps) {
			data.Words[i].Taken = new(match(d.Steps[i]))
		}
	}
	return data
}

// start returns the word that a question is about, and the rewrite that it chooses, if any.
func (s *System) start(q value.ViewQuestion) (word.Word, *rewriting.Step) {
	var options rewritingOptions
	if q.Options != nil && json.Unmarshal(q.Options, &options) != nil {
		problem.Raise(problem.KindMismatch, problem.Whole, "the options of this view are `letters` and `take`")
	}
	switch {
	case options.Letters != nil:
		q.Element = &value.Element{Word: options.Letters}
	case q.Element == nil:
		example := s.Example()
		q.Element = &value.Element{Word: example[:min(len(example), value.LargestPicture)]}
	}
	w, step := q.Word(), (*rewriting.Step)(options.Take)
	if step != nil && !s.Applies(*step, w) {
		problem.Raise(problem.KindMismatch, problem.Whole,
			"that rule does not apply there; the system may have changed")
	}
	return w, step
}
