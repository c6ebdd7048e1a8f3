package main

import (
	"bytes"
	"fmt"
	"strings"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/records"
)

// A worker tests one block at a time.
type worker struct {
	matcher *analysis.Matcher
	buffer  []byte
	output  []byte // room for that of a result

	// What it has reported already makes later reports needless.
	doubts int
	oddest analysis.StrayKind
}

// A result is what a block adds to the output and the counts.
type result struct {
	tally
	output []byte
	spool  *spool // in place of output, for a long record
	doubts []string
	oddest oddity
}

func (w *worker) test(p *pass, j job) *result {
	r := &result{output: w.output[:0]}
	switch {
	case p.JSON && !p.Count:
		w.explainRecords(p, j.block, r)
	case j.block.Format == records.Lines:
		w.testLines(p, j.block, r)
	default:
		for record := range j.block.Records() {
			w.settle(p, record, w.matcher.Test(record.Word), r)
		}
	}
	if r.False > 0 && w.oddest < analysis.StrayDamaged {
		r.oddest = p.oddestOf(j, r.True > 0)
		w.oddest = max(w.oddest, r.oddest.Kind)
	}
	w.output = r.output
	return r
}

func (w *worker) testLines(p *pass, block records.Block, r *result) {
	if p.Count {
		if in, out, ok := w.matcher.Count(block.Text); ok {
			r.True, r.False = in, out
			return
		}
	}
	var undecided []records.Record // their reasons need the matcher, which is busy
	line, wanted, prefix := block.Line, p.wanted(), p.prefix(p.name)
	w.matcher.Lines(block.Text, func(start, end int, v analysis.Verdict) {
		if v == analysis.Undecided {
			undecided = append(undecided, records.Record{Line: line, Word: block.Text[start:end]})
		} else if *r.of(v)++; v == wanted && !p.Count {
			r.output = append(append(r.output, prefix...), block.Text[start:end+1]...)
		}
		line++
	})
	for _, record := range undecided {
		w.settle(p, record, analysis.Undecided, r)
	}
}

// settle counts a record, and prints it or says why it is undecided.
func (w *worker) settle(p *pass, record records.Record, v analysis.Verdict, r *result) {
	*r.of(v)++
	switch {
	case v == analysis.Undecided && w.doubts < mostDoubts:
		w.doubts++
		r.doubts = append(r.doubts, p.doubt(record, w.matcher.Explain(record.Word)))
	case v == p.wanted() && !p.Count:
		r.output = appendPrefixed(r.output, p.prefix(p.name), record.Text, true)
	}
}

// appendPrefixed appends text with a prefix at the start of each line.
func appendPrefixed(output []byte, prefix string, text []byte, atLineStart bool) []byte {
	if prefix == "" {
		return append(output, text...)
	}
	for line := range bytes.Lines(text) {
		if atLineStart {
			output = append(output, prefix...)
		}
		output, atLineStart = append(output, line...), true
	}
	return output
}

func (p *pass) place(record records.Record) string { return fmt.Sprint(p.name, ":", record.Line) }

func (p *pass) doubt(record records.Record, match analysis.Match) string {
	headline, _, _ := strings.Cut(match.Reason, "\n")
	return fmt.Sprintf("%s is undecided: %s", p.place(record), headline)
}

// oddestOf returns the first of the records that are likeliest to be an accident.
func (p *pass) oddestOf(j job, someMatched bool) (oddest oddity) {
	offset, damaged := j.offset, p.language.MayBeDamaged(j.block.Text)
	for record := range j.block.Records() {
		// Once anything has matched, only damage is worth a remark.
		sampled := !someMatched && offset < sampleSize
		if offset += len(record.Text); !sampled && !damaged {
			break
		}
		if !sampled && !p.language.MayBeDamaged(record.Word) {
			continue
		}
		if stray := p.language.Stray(record.Word); stray.Kind > oddest.Kind {
			if oddest = (oddity{stray, p.place(record)}); stray.Kind == analysis.StrayDamaged {
				break
			}
		}
	}
	return oddest
}

type jsonMatch struct {
	File    string           `json:"file"`
	Line    int              `json:"line"`
	ID      *string          `json:"id,omitempty"`
	Word    *string          `json:"word,omitempty"`
	Verdict analysis.Verdict `json:"verdict"`
	Reason  string           `json:"reason"`
	Stem    *string          `json:"stem,omitempty"`
	Loop    *string          `json:"loop,omitempty"`
}

func (w *worker) explainRecords(p *pass, block records.Block, r *result) {
	for record := range block.Records() {
		p.describe(record, new(string(record.Word)), w.matcher.Explain(record.Word), r)
	}
}

// describe counts a record and prints it as JSON.
func (p *pass) describe(record records.Record, word *string, match analysis.Match, r *result) {
	*r.of(match.Verdict)++
	if p.Invert && match.Verdict == analysis.True {
		return
	}
	object := jsonMatch{File: p.name, Line: record.Line, Word: word, Verdict: match.Verdict, Reason: match.Reason}
	if record.ID != nil {
		object.ID = new(string(record.ID))
	}
	if h := match.Hairpin; h != nil {
		object.Stem, object.Loop = &h.Stem, &h.Loop
	}
	r.output = appendJSON(r.output, object)
}

// testLong tests a record as its parts are read, from the given one on.
func (w *worker) testLong(p *pass, block records.Block) (r *result, err error) {
	record := records.Record{Line: block.Line, ID: bytes.Clone(block.ID())}
	r = &result{}
	var kept *spool
	if !p.Count && !p.JSON {
		if kept, err = newSpool(p.prefix(p.name)); err != nil {
			return nil, err
		}
		defer func() {
			if r == nil || r.spool == nil {
				kept.discard()
			}
		}()
	}
	stream, joiner := w.matcher.NewStream(), records.Joiner{Format: block.Format}
	for {
		w.output = joiner.Append(w.output[:0], block.Text)
		stream.Write(w.output)
		if kept != nil {
			kept.keep(block.Text)
		}
		if !block.More {
			break
		}
		if block, err = p.reader.Next(w.buffer); err != nil {
			return nil, err
		}
	}
	explain := p.JSON && !p.Count
	match := stream.Finish(explain)
	r.oddest = oddity{stream.Stray(), p.place(record)}
	if explain {
		p.describe(record, nil, match, r)
		return r, nil
	}
	switch *r.of(match.Verdict)++; match.Verdict {
	case analysis.Undecided:
		r.doubts = []string{p.doubt(record, match)}
	case p.wanted():
		r.spool = kept
	}
	return r, nil
}
