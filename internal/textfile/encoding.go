package textfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// An Encoding is a way of saving text. The zero Encoding is plain UTF-8.
type Encoding struct {
	width     int // bytes in a unit of UTF-16 or UTF-32, and 0 for UTF-8
	bigEndian bool
	marked    bool // by a byte-order mark
}

// marks lists the byte-order marks, each before any that is a prefix of it.
var marks = [...]struct {
	bytes string
	Encoding
}{
	{"\xEF\xBB\xBF", Encoding{0, false, true}},
	{"\xFF\xFE\x00\x00", Encoding{4, false, true}},
	{"\x00\x00\xFE\xFF", Encoding{4, true, true}},
	{"\xFF\xFE", Encoding{2, false, true}},
	{"\xFE\xFF", Encoding{2, true, true}},
}

// A DecodeError says where and why bytes are not text.
type DecodeError struct {
	Line    int // from 1
	Message string
}

func (e *DecodeError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Decode returns the text of a file, without its byte-order mark, and how it was saved. It reads
// UTF-8, and UTF-16 and UTF-32 with a mark. UTF-16 that is mostly ASCII needs none. Line ends and
// accents stay as they are. Its error is a [*DecodeError].
func Decode(data []byte) (text string, enc Encoding, err error) {
	enc, mark := detect(data)
	data = data[mark:]
	if enc.width != 0 {
		decoded, rest, _ := enc.appendUTF8(nil, data)
		if len(rest) > 0 {
			return "", enc, &DecodeError{lineAfter(decoded), enc.damaged()}
		}
		data = decoded
	}
	if i := bytes.IndexByte(data, 0); i >= 0 {
		return "", enc, &DecodeError{lineAfter(data[:i]),
			"this is binary data, not text (it has a NUL byte); save the file as plain text in UTF-8"}
	}
	if !utf8.Valid(data) {
		return "", enc, &DecodeError{lineAfter(validPrefix(data)),
			"this is not UTF-8, but probably a legacy code page such as Windows-1252; save the file as UTF-8"}
	}
	return string(data), enc, nil
}

// Encode returns the bytes of text. It undoes [Decode].
func (e Encoding) Encode(text string) []byte {
	if e.marked {
		text = "\uFEFF" + text
	}
	if e.width == 0 {
		return []byte(text)
	}
	var order binary.AppendByteOrder = binary.LittleEndian
	if e.bigEndian {
		order = binary.BigEndian
	}
	data := make([]byte, 0, e.width*len(text))
	for _, r := range text {
		switch {
		case e.width == 4:
			data = order.AppendUint32(data, uint32(r))
		case utf16.RuneLen(r) == 2:
			high, low := utf16.EncodeRune(r)
			data = order.AppendUint16(order.AppendUint16(data, uint16(high)), uint16(low))
		default:
			data = order.AppendUint16(data, uint16(r))
		}
	}
	return data
}

// sampleSize is how many bytes at the start of a file decide its encoding.
const sampleSize = 1024

// detect returns the encoding that the start of a file shows, and the length of its mark.
func detect(data []byte) (Encoding, int) {
	for _, mark := range marks {
		if bytes.HasPrefix(data, []byte(mark.bytes)) {
			return mark.Encoding, len(mark.bytes)
		}
	}
	for _, e := range [...]Encoding{{width: 2}, {width: 2, bigEndian: true}} {
		if e.looksLikeUTF16(data[:min(len(data), sampleSize)]) {
			return e, 0
		}
	}
	return Encoding{}, 0
}

// looksLikeUTF16 reports whether the sample, read as UTF-16, is mostly ASCII and has no unusual control
// characters. Text in UTF-8 or a code page never passes, since every other byte would have to be NUL.
func (e Encoding) looksLikeUTF16(sample []byte) bool {
	ascii := 0
	for i := 0; i+2 <= len(sample); i += 2 {
		switch r := e.unit(sample[i:]); {
		case r < ' ' && (r < '\t' || r > '\r'):
			return false
		case r < utf8.RuneSelf:
			ascii++
		}
	}
	return 2*ascii > len(sample)/2
}

// unit returns the first unit of UTF-16 or UTF-32.
func (e Encoding) unit(data []byte) (r rune) {
	for i, b := range data[:e.width] {
		if e.bigEndian {
			i = e.width - 1 - i
		}
		r |= rune(b) << (8 * i)
	}
	return r
}

// appendUTF8 converts UTF-16 or UTF-32 until data ends, is cut short or is invalid. It returns what
// it did not convert.
func (e Encoding) appendUTF8(text, data []byte) (converted, rest []byte, invalid bool) {
	for len(data) >= e.width {
		r, size := e.unit(data), e.width
		if e.width == 2 && utf16.IsSurrogate(r) {
			size = 4
			if len(data) < size {
				break
			}
			r = utf16.DecodeRune(r, e.unit(data[2:]))
			if r == utf8.RuneError {
				return text, data, true
			}
		}
		if !utf8.ValidRune(r) {
			return text, data, true
		}
		text = utf8.AppendRune(text, r)
		data = data[size:]
	}
	return text, data, false
}

func (e Encoding) damaged() string {
	return fmt.Sprintf("the file starts as UTF-%d but is damaged or cut short here; save it again as UTF-8", 8*e.width)
}

func validPrefix(data []byte) []byte {
	for i := 0; ; {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size <= 1 {
			return data[:i]
		}
		i += size
	}
}

// lineAfter returns the line on which text ends. Lines end with LF, CRLF or CR.
func lineAfter(text []byte) int {
	return 1 + bytes.Count(text, []byte("\n")) + bytes.Count(text, []byte("\r")) - bytes.Count(text, []byte("\r\n"))
}
