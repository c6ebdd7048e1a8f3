package presburger

import (
	"cmp"
	"math/big"
	"math/bits"
	"strconv"
)

// An integer is exact. Nearly all are small, and cost no allocation.
type integer struct {
	small int64
	large *big.Int // nil unless the absolute value is smallLimit or more
}

// smallLimit leaves room for the sum of two small integers.
const smallLimit = 1 << 62

var zero, one, minusOne = integer{}, integer{small: 1}, integer{small: -1}

func fromInt(n int) integer { return fromInt64(int64(n)) }

func fromInt64(n int64) integer {
	if -smallLimit < n && n < smallLimit {
		return integer{small: n}
	}
	return integer{large: big.NewInt(n)}
}

// fromBig keeps n, which must not change afterwards.
func fromBig(n *big.Int) integer {
	if n.IsInt64() {
		return fromInt64(n.Int64())
	}
	return integer{large: n}
}

// toBig returns a number that the caller must not change.
func (x integer) toBig() *big.Int {
	if x.large != nil {
		return x.large
	}
	return big.NewInt(x.small)
}

func (x integer) export() *big.Int { return new(big.Int).Set(x.toBig()) }

func bothSmall(x, y integer) bool { return x.large == nil && y.large == nil }

func (x integer) sign() int {
	if x.large != nil {
		return x.large.Sign()
	}
	return cmp.Compare(x.small, 0)
}

func (x integer) compare(y integer) int {
	if bothSmall(x, y) {
		return cmp.Compare(x.small, y.small)
	}
	return x.toBig().Cmp(y.toBig())
}

func (x integer) neg() integer {
	if x.large != nil {
		return integer{large: new(big.Int).Neg(x.large)}
	}
	return integer{small: -x.small}
}

func (x integer) abs() integer {
	if x.sign() < 0 {
		return x.neg()
	}
	return x
}

func (x integer) plus(y integer) integer {
	if bothSmall(x, y) {
		return fromInt64(x.small + y.small)
	}
	return fromBig(new(big.Int).Add(x.toBig(), y.toBig()))
}

func (x integer) minus(y integer) integer { return x.plus(y.neg()) }

func (x integer) times(y integer) integer {
	if bothSmall(x, y) {
		high, low := bits.Mul64(uint64(max(x.small, -x.small)), uint64(max(y.small, -y.small)))
		if high == 0 && low < smallLimit {
			return integer{small: x.small * y.small}
		}
	}
	return fromBig(new(big.Int).Mul(x.toBig(), y.toBig()))
}

// div divides by a positive number, and rounds down.
func (x integer) div(y integer) integer {
	if !bothSmall(x, y) {
		return fromBig(new(big.Int).Div(x.toBig(), y.toBig()))
	}
	quotient := x.small / y.small
	if x.small%y.small < 0 {
		quotient--
	}
	return integer{small: quotient}
}

// mod returns the remainder of div, which is not negative.
func (x integer) mod(y integer) integer { return x.minus(x.div(y).times(y)) }

// nearestQuotient divides by any number but zero, and rounds to the nearest integer.
func (x integer) nearestQuotient(y integer) integer {
	if y.sign() < 0 {
		x, y = x.neg(), y.neg()
	}
	return x.plus(x).plus(y).div(y.plus(y))
}

func gcd(x, y integer) integer {
	if !bothSmall(x, y) {
		return fromBig(new(big.Int).GCD(nil, nil, x.toBig(), y.toBig()))
	}
	m, n := max(x.small, -x.small), max(y.small, -y.small)
	for n != 0 {
		m, n = n, m%n
	}
	return integer{small: m}
}

// extraSteps is what arithmetic on x costs beyond that on a small integer.
func (x integer) extraSteps() int {
	if x.large == nil {
		return 0
	}
	words := len(x.large.Bits())
	return 100 + 4*words + words*words/2
}

func (x integer) String() string {
	if x.large != nil {
		return x.large.String()
	}
	return strconv.FormatInt(x.small, 10)
}
