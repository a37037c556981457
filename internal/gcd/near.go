package gcd

import (
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// nearMultiple reports whether the leading bits show that one of two trimmed numbers is a multiple of the other below
// 2^32, give or take far less than that other. One division then ends most of the work, where binary steps would
// scramble the small remainder.
func nearMultiple(x, y []Word) bool {
	n := max(len(x), len(y))
	if n < 2 || min(len(x), len(y)) < n-1 {
		return false
	}
	at := func(x []Word, i int) Word {
		if i < len(x) {
			return x[i]
		}
		return 0
	}
	shift := word.LeadingZeros(at(x, n-1) | at(y, n-1))
	a, b := word.ShiftedIn(at(x, n-1), x[n-2], shift), word.ShiftedIn(at(y, n-1), y[n-2], shift)
	if a, b = max(a, b), min(a, b); b>>halfBits == 0 {
		return false
	}
	q, r := a/b, a%b
	return min(r, b-r) <= q+1
}

// divideNearMultiples takes Euclid's steps on trimmed x and y while they are near multiples. It takes two at most: the
// first remainder may be just below the divisor, and the second is then small. What it returns may be in s, and is trimmed.
func divideNearMultiples(s *word.Scratch, x, y []Word) (divisor, remainder []Word) {
	for step := 0; step < 2 && len(y) > 0 && nearMultiple(x, y); step++ {
		if nat.Cmp(x, y) < 0 {
			x, y = y, x
		}
		remainder = s.Take(len(y))
		nat.DivMod(s, nil, remainder, x, y)
		x, y = y, word.Trim(remainder)
	}
	return x, y
}
