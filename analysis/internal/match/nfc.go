package match

import (
	"encoding/binary"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

func toNFC(text []byte) []byte {
	if isNFC(text) {
		return text
	}
	return norm.NFC.Bytes(text)
}

// isNFC reports whether a text is in NFC. Most text needs only one look-up for each byte, and
// not the tables of Unicode.
func isNFC(text []byte) bool {
	rest := text[max(asciiPrefix(text)-1, 0):] // an accent may belong to the last letter of ASCII
	if len(rest) < 2 {
		return true
	}
	table := unstableStarts()
	var unstable byte
	for i := 0; i+1 < len(rest); i++ {
		unstable |= table[binary.LittleEndian.Uint16(rest[i:i+2])]
	}
	return unstable == 0 || norm.NFC.IsNormal(rest)
}

// asciiPrefix returns how many bytes at the start of a text are ASCII.
func asciiPrefix(text []byte) int {
	const stride, highBits = 32, 0x8080808080808080
	rest, order := text, binary.LittleEndian
	for len(rest) >= stride {
		union := order.Uint64(rest) | order.Uint64(rest[8:]) | order.Uint64(rest[16:]) | order.Uint64(rest[24:])
		if union&highBits != 0 {
			break
		}
		rest = rest[stride:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}

// unstableStarts marks the first two bytes of every character that NFC may change, move or join
// to the one before it. All characters past the basic plane are marked, unexamined.
var unstableStarts = sync.OnceValue(func() *[1 << 16]byte {
	const basicPlane, sameStart = 0x10000, 1 << 12
	var table [1 << 16]byte
	var text []byte
	for c := rune(utf8.RuneSelf); c <= utf8.MaxRune; c++ {
		text = utf8.AppendRune(text[:0], c)
		if c >= basicPlane || !norm.NFC.Properties(text).BoundaryBefore() || norm.NFC.QuickSpan(text) < len(text) {
			table[binary.LittleEndian.Uint16(text)] = 1
		}
		if c >= basicPlane {
			c += sameStart - 1 // these characters share their first two bytes
		}
	}
	return &table
})
