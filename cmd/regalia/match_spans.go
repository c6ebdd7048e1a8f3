package main

import (
	"bytes"
	"strconv"

	"regalia/analysis"
	"regalia/cmd/regalia/internal/records"
)

// maxHeldOutput is how much output a worker collects before it waits for its turn to print. A repetitive
// record has a hit at every place, so its output may be far larger than its block.
const maxHeldOutput = 1 << 20

type jsonSpan struct {
	File   string  `json:"file"`
	Line   int     `json:"line"`
	ID     *string `json:"id,omitempty"`
	Start  int     `json:"start"`
	End    int     `json:"end"`
	Factor string  `json:"factor"`
	jsonHairpin
}

// findSpans searches the records of a block.
func (w *worker) findSpans(p *pass, j job, r *result) {
	var record records.Record
	add := func(hit analysis.Hit) { p.addSpan(j, record, hit, r) }
	for record = range j.block.Records() {
		w.addSearch(p, record, w.finder.Find(record.Word, add), r)
	}
}

// findSpansInLong searches a record as its parts are read, and prints the hits of each part.
func (w *worker) findSpansInLong(p *pass, j job) (*result, error) {
	record := records.Record{Line: j.block.Line, ID: bytes.Clone(j.block.ID())}
	r := &result{}
	stream := w.finder.NewStream(func(hit analysis.Hit) { p.addSpan(j, record, hit, r) })
	err := w.readLong(p, j.block, stream, func([]byte) bool { return p.printEarly(j, r) })
	if err != nil {
		return nil, err
	}
	w.addSearch(p, record, stream.Finish(false), r)
	r.worst = badInput{stream.Stray(), p.place(record)}
	return r, nil
}

// addSearch counts a record that has been searched.
func (w *worker) addSearch(p *pass, record records.Record, match analysis.Match, r *result) {
	*r.of(match.Verdict)++
	if match.Verdict == analysis.Undecided && w.named < maxNamedUndecided {
		w.named++
		r.undecided = append(r.undecided, p.undecidedMessage(record, match))
	}
}

// addSpan counts a hit, and adds its line to the output.
func (p *pass) addSpan(j job, record records.Record, hit analysis.Hit, r *result) {
	r.spans++
	switch {
	case p.Count:
	case p.JSON:
		r.output = appendJSON(r.output, jsonSpan{
			File: p.name, Line: record.Line, ID: idOf(record),
			Start: hit.Start, End: hit.End, Factor: string(hit.Factor), jsonHairpin: hairpinOf(hit.Hairpin),
		})
	default:
		r.output = append(r.output, p.prefix(p.name)...)
		r.output = appendBED(r.output, record, hit)
	}
	if len(r.output) > maxHeldOutput {
		p.printEarly(j, r)
	}
}

// appendBED appends a line of BED: the name of the record, the start, the end and the factor.
func appendBED(line []byte, record records.Record, hit analysis.Hit) []byte {
	if len(record.ID) > 0 {
		line = append(line, record.ID...)
	} else {
		line = strconv.AppendInt(line, int64(record.Line), 10)
	}
	line = strconv.AppendInt(append(line, '\t'), int64(hit.Start), 10)
	line = strconv.AppendInt(append(line, '\t'), int64(hit.End), 10)
	line = append(append(line, '\t'), hit.Factor...)
	return append(line, '\n')
}

// printEarly waits for the turn of a job that is not finished, and prints its output so far. It reports
// whether the output takes more.
func (p *pass) printEarly(j job, r *result) bool {
	<-j.turn
	if len(r.output) > 0 {
		p.progress.Around(func() { p.write(&result{output: r.output}) })
		r.output = r.output[:0]
	}
	return p.out.flush()
}
