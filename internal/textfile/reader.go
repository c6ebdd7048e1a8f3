package textfile

import (
	"bytes"
	"io"
)

// NewReader returns the text of r as UTF-8, in the encodings that [Decode] reads. Damaged UTF-16 or
// UTF-32 ends in a [*DecodeError]. UTF-8 is passed through at no cost, and so unchecked.
func NewReader(r io.Reader) io.Reader { return &reader{source: r} }

// chunkSize bytes of UTF-16 or UTF-32 are converted at a time.
const chunkSize = 32 << 10

type reader struct {
	source   io.Reader
	started  bool
	encoding Encoding
	raw      []byte // read and not yet converted
	buffer   []byte // the last text converted
	text     []byte // converted and not yet returned
	lines    int    // line ends converted
	err      error  // comes after text
}

func (r *reader) Read(p []byte) (int, error) {
	if !r.started {
		r.start()
	}
	for len(r.text) == 0 {
		switch {
		case r.err != nil:
			return 0, r.err
		case r.encoding.width == 0:
			return r.source.Read(p)
		}
		r.fill()
		r.convert()
	}
	n := copy(p, r.text)
	r.text = r.text[n:]
	return n, nil
}

func (r *reader) start() {
	r.started, r.raw = true, make([]byte, 0, sampleSize)
	// Someone typing must not be kept waiting for more than a line.
	const longestMark = 4
	for r.err == nil && len(r.raw) < longestMark && !isTypedLine(r.raw) {
		r.fill()
	}
	var mark int
	if r.encoding, mark = detect(r.raw); r.encoding.width == 0 {
		r.text = r.raw[mark:]
		return
	}
	r.raw = append(make([]byte, 0, chunkSize), r.raw[mark:]...)
	r.convert()
}

func isTypedLine(data []byte) bool {
	return bytes.HasSuffix(data, []byte("\n")) && data[0] != 0 && data[0] < 0xFE
}

func (r *reader) fill() {
	var n int
	n, r.err = r.source.Read(r.raw[len(r.raw):cap(r.raw)])
	r.raw = r.raw[:len(r.raw)+n]
}

func (r *reader) convert() {
	text, rest, invalid := r.encoding.appendUTF8(r.buffer[:0], r.raw)
	r.buffer, r.text, r.raw = text, text, append(r.raw[:0], rest...)
	r.lines += bytes.Count(text, []byte("\n"))
	if invalid || r.err == io.EOF && len(rest) > 0 {
		r.err = &DecodeError{r.lines + 1, r.encoding.damaged()}
	}
}
