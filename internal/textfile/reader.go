package textfile

import (
	"bytes"
	"io"
)

// NewReader returns the text of r as UTF-8, in the encodings that [Decode] reads. Damaged UTF-16 or
// UTF-32 ends in a [*DecodeError]. UTF-8 is passed through at no cost, and so unchecked.
func NewReader(r io.Reader) io.Reader { return &decoder{source: r} }

// chunkSize is how many bytes of UTF-16 or UTF-32 are converted at a time.
const chunkSize = 32 << 10

// A decoder converts a stream to UTF-8.
type decoder struct {
	source   io.Reader
	started  bool
	encoding Encoding
	raw      []byte // read and not yet converted
	buffer   []byte // the last text converted
	text     []byte // converted and not yet returned
	lines    int    // line ends converted
	err      error  // comes after text
}

func (r *decoder) Read(p []byte) (int, error) {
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

func (r *decoder) start() {
	r.started = true
	r.raw = make([]byte, 0, sampleSize)
	// Read enough for any byte-order mark, but stop at a short line: its writer may be waiting for the answer.
	const longestMark = 4
	for r.err == nil && len(r.raw) < longestMark && !isTypedLine(r.raw) {
		r.fill()
	}
	encoding, mark := detect(r.raw)
	r.encoding = encoding
	if r.encoding.width == 0 {
		r.text = r.raw[mark:]
		return
	}
	r.raw = append(make([]byte, 0, chunkSize), r.raw[mark:]...)
	r.convert()
}

// isTypedLine reports whether data is a whole line that cannot be the start of UTF-16 or UTF-32.
func isTypedLine(data []byte) bool {
	return bytes.HasSuffix(data, []byte("\n")) && data[0] != 0 && data[0] < 0xFE
}

func (r *decoder) fill() {
	var n int
	n, r.err = r.source.Read(r.raw[len(r.raw):cap(r.raw)])
	r.raw = r.raw[:len(r.raw)+n]
}

func (r *decoder) convert() {
	text, rest, invalid := r.encoding.appendUTF8(r.buffer[:0], r.raw)
	r.buffer, r.text = text, text
	r.raw = append(r.raw[:0], rest...)
	r.lines += bytes.Count(text, []byte("\n"))
	if invalid || r.err == io.EOF && len(rest) > 0 {
		r.err = &DecodeError{r.lines + 1, r.encoding.damaged()}
	}
}
