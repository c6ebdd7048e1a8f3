package main

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/records"
)

// A worker tests one block at a time.
type worker struct {
	matcher *analysis.Matcher
	finder  *analysis.Finder // in its place, for --spans
	buffer  []byte
	output  []byte // reused for the output of each result

	// What the worker has reported so far, so that it spares the work for notes that cannot be shown.
	named int // undecided records
	worst analysis.StrayKind
}

// A result is what a block adds to the output and the counts.
type result struct {
	verdictCounts
	output    []byte
	spool     *spool   // in place of output, for a long record
	undecided []string // a message for each such record
	worst     badInput
}

func (w *worker) test(p *pass, j job) *result {
	r := &result{output: w.output[:0]}
	switch {
	case p.Spans:
		w.findSpans(p, j, r)
	case p.JSON && !p.Count:
		w.explainRecords(p, j.block, r)
	case j.block.Format == records.Lines:
		w.testLines(p, j.block, r)
	default:
		for record := range j.block.Records() {
			w.addVerdict(p, record, w.matcher.Test(record.Word), r)
		}
	}
	if (r.False > 0 || p.Spans) && w.worst < analysis.StrayDamaged {
		r.worst = p.worstBadInput(j, r.True > 0)
		w.worst = max(w.worst, r.worst.Kind)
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
		} else {
			*r.of(v)++
		}
		if v == wanted && !p.Count {
			r.output = append(r.output, prefix...)
			r.output = append(r.output, block.Text[start:end+1]...)
		}
		line++
	})
	for _, record := range undecided {
		w.addVerdict(p, record, analysis.Undecided, r)
	}
}

// addVerdict counts a record, and prints it or says why it is undecided.
func (w *worker) addVerdict(p *pass, record records.Record, v analysis.Verdict, r *result) {
	*r.of(v)++
	switch {
	case v == analysis.Undecided && w.named < maxNamedUndecided:
		w.named++
		r.undecided = append(r.undecided, p.undecidedMessage(record, w.matcher.Explain(record.Word)))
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
		output = append(output, line...)
		atLineStart = true
	}
	return output
}

func (p *pass) place(record records.Record) string { return fmt.Sprint(p.name, ":", record.Line) }

func (p *pass) undecidedMessage(record records.Record, match analysis.Match) string {
	headline, _, _ := strings.Cut(match.Reason, "\n")
	return fmt.Sprintf("%s is undecided: %s", p.place(record), headline)
}

// worstBadInput returns the first of the records that are likeliest to be an accident.
func (p *pass) worstBadInput(j job, someMatched bool) (worst badInput) {
	offset, damaged := j.offset, p.language.MayBeDamaged(j.block.Text)
	for record := range j.block.Records() {
		// Once anything has matched, only damage is worth a note.
		sampled := !someMatched && offset < sampleSize
		offset += len(record.Text)
		if !sampled && !damaged {
			break
		}
		if !sampled && !p.language.MayBeDamaged(record.Word) {
			continue
		}
		if stray := p.language.Stray(record.Word); stray.Kind > worst.Kind {
			worst = badInput{stray, p.place(record)}
			if stray.Kind == analysis.StrayDamaged {
				break
			}
		}
	}
	return worst
}

type jsonMatch struct {
	File    string           `json:"file"`
	Line    int              `json:"line"`
	ID      *string          `json:"id,omitempty"`
	Word    *string          `json:"word,omitempty"`
	Verdict analysis.Verdict `json:"verdict"`
	Reason  string           `json:"reason"`
	jsonHairpin
}

type jsonHairpin struct {
	Stem *string `json:"stem,omitempty"`
	Loop *string `json:"loop,omitempty"`
}

func hairpinOf(h *analysis.Hairpin) jsonHairpin {
	if h == nil {
		return jsonHairpin{}
	}
	return jsonHairpin{&h.Stem, &h.Loop}
}

// idOf returns the id of a record, or nil for a line.
func idOf(record records.Record) *string {
	if record.ID == nil {
		return nil
	}
	return new(string(record.ID))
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
	r.output = appendJSON(r.output, jsonMatch{
		File: p.name, Line: record.Line, ID: idOf(record), Word: word,
		Verdict: match.Verdict, Reason: match.Reason, jsonHairpin: hairpinOf(match.Hairpin),
	})
}

// readLong writes the word of a long record to a stream, from the given part on. It shows each part to
// seen, and ends the input early if that returns false.
func (w *worker) readLong(p *pass, part records.Block, stream io.Writer, seen func(text []byte) bool) error {
	joiner := records.Joiner{Format: part.Format}
	for {
		w.output = joiner.Append(w.output[:0], part.Text)
		stream.Write(w.output)
		goOn := seen(part.Text)
		if !goOn {
			p.reader = nil // so that no worker takes the rest for another record
		}
		if !goOn || !part.More {
			return nil
		}
		var err error
		part, err = p.reader.Next(w.buffer, p.blockSize)
		if err != nil {
			return err
		}
	}
}

// testLong tests a record as its parts are read, from the given one on.
func (w *worker) testLong(p *pass, block records.Block) (r *result, err error) {
	record := records.Record{Line: block.Line, ID: bytes.Clone(block.ID())}
	r = &result{}
	var kept *spool
	if !p.Count && !p.JSON {
		kept, err = newSpool(p.prefix(p.name))
		if err != nil {
			return nil, err
		}
		defer func() {
			if r == nil || r.spool == nil {
				kept.discard()
			}
		}()
	}
	stream := w.matcher.NewStream()
	err = w.readLong(p, block, stream, func(text []byte) bool {
		if kept != nil {
			kept.keep(text)
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	explain := p.JSON && !p.Count
	match := stream.Finish(explain)
	r.worst = badInput{stream.Stray(), p.place(record)}
	if explain {
		p.describe(record, nil, match, r)
		return r, nil
	}
	*r.of(match.Verdict)++
	switch match.Verdict {
	case analysis.Undecided:
		r.undecided = []string{p.undecidedMessage(record, match)}
	case p.wanted():
		r.spool = kept
	}
	return r, nil
}
