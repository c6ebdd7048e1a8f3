package automaton

import (
	"bytes"
	"encoding/binary"
	"math/bits"

	"regalia/analysis/internal/word"
)

// A Landmarked language knows a factor that all its words have. A [Matcher] then passes over the
// lines without it, several bytes at a time.
type Landmarked interface {
	Language
	// Landmark may return the empty word.
	Landmark() word.Word
}

func landmarkOf(l Language) (text []byte) {
	if marked, ok := l.(Landmarked); ok {
		for _, a := range marked.Landmark() {
			text = append(text, a...)
		}
	}
	return text
}

// sieve reads the lines that hold the landmark, and passes on the stretches of lines between them
// as rejected. It returns where it stopped: at the end, or once reading every byte would be faster.
func (m *Matcher) sieve(block []byte, line func(start, end int, accepted bool), rejected func(start, end int)) (at int) {
	const (
		hitCost = 24   // of looking closer at a place, where a byte in a lane costs 1
		credit  = 2048 // so that a few early hits do not decide
	)
	mark, spent := m.landmark, 0
	for from := 0; len(mark) > 0 && at < len(block) && spent < from/2+credit; spent += hitCost {
		hit := likelyPlace(block, from, mark)
		if hit < 0 {
			rejected(at, len(block))
			return len(block)
		}
		if from = hit + 1; !bytes.HasPrefix(block[hit:], mark) {
			continue
		}
		start := at + bytes.LastIndexByte(block[at:hit], '\n') + 1
		end, next := lineAt(block, start)
		rejected(at, start)
		m.dfa.budget.Refill()
		line(start, end, m.MatchBytes(block[start:end]))
		at, from, spent = next, next, spent+lineCost+byteCost*(end-start)
	}
	return at
}

// likelyPlace returns a place from which the mark may follow, with none that it does follow from
// between from and there; or -1. It compares the first, middle and last bytes of eight places at once.
func likelyPlace(text []byte, from int, mark []byte) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	middle, last := len(mark)/2, len(mark)-1
	if from+last < len(text) {
		x, y, z := text[from:], text[from+middle:], text[from+last:]
		a, b, c := ones*uint64(mark[0]), ones*uint64(mark[middle]), ones*uint64(mark[last])
		x, y = x[:len(z)], y[:len(z)]
		i, le := 0, binary.LittleEndian
		for ; i <= len(z)-8; i += 8 {

			differences := (le.Uint64(x[i:i+8]) ^ a) | (le.Uint64(y[i:i+8]) ^ b) | (le.Uint64(z[i:i+8]) ^ c)
			if zeros := (differences - ones) &^ differences & highs; zeros != 0 {
				return from + i + bits.TrailingZeros64(zeros)/8
			}
		}
		if rest := bytes.Index(text[from+i:], mark); rest >= 0 {
			return from + i + rest
		}
	}
	return -1
}
