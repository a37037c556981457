package guest

// Long numbers are split at the powers 10^(9·2^k), so that the work is done by products and divisions of equal halves.
const (
	chunkDigits = 9
	chunk       = 1_000_000_000
	splitFrom   = 288 // digits
)

// powersBelow returns a list of those powers, from the largest with fewer zeros than the digits down, and its zeros.
func powersBelow(digits int) (*cons, int) {
	powers, zeros := &cons{fixnum(chunk), nil}, chunkDigits
	for digits >= splitFrom && 2*zeros < digits {
		powers, zeros = &cons{mulIntegers(powers.car, powers.car), powers}, 2*zeros
	}
	return powers, zeros
}

// ToString returns a rational in decimal.
func ToString(x any) any {
	checkRank(x, ratioRank)
	a, b := magnitude(numerator(x)), magnitude(denominator(x))
	buffer := make(text, 2+mostDigits(a)+mostDigits(b))
	start := len(buffer)
	if is[*ratio](x) {
		start = prependInteger(buffer, start, b) - 1
		buffer[start] = '/'
	}
	start = prependInteger(buffer, start, a)
	if isBelowZero(numerator(x)) {
		start--
		buffer[start] = '-'
	}
	s := make(text, len(buffer)-start)
	copyRun(s, 0, buffer, start, len(s))
	return s
}

// mostDigits bounds the digits of x, since a limb holds fewer than 9.64.
func mostDigits(x limbs) int { return int(int64(len(x))*964/100) + 1 }

// prependInteger writes x into s before end, and returns where it starts.
func prependInteger(s text, end int, x limbs) int {
	powers, zeros := powersBelow(mostDigits(x))
	return padded(s, prependDigits(s, end, x, powers, zeros), end-1)
}

// padded writes zeros from position up to start, and returns the new start.
func padded(s text, start, position int) int {
	for start > position {
		start--
		s[start] = '0'
	}
	return start
}

// prependDigits is prependInteger with the powers at hand, and writes nothing for zero.
func prependDigits(s text, end int, x limbs, powers *cons, zeros int) int {
	if mostDigits(x) < splitFrom {
		return prependChunks(s, end, resized(x, len(x)))
	}
	for compareLimbs(x, magnitude(powers.car)) < 0 {
		powers, zeros = powers.cdr.(*cons), zeros>>1
	}
	high, low := divideLimbs(x, magnitude(powers.car))
	end = padded(s, prependDigits(s, end, trimmed(low), powers, zeros), end-zeros)
	return prependDigits(s, end, trimmed(high), powers, zeros)
}

// prependChunks is prependDigits for a short x, which it destroys.
func prependChunks(s text, end int, x limbs) int {
	for n := len(x); n > 0; {
		digits := divideByLimb(x, x, n, 0, chunk)
		n = significant(x, n)
		for i := 0; digits != 0 || n > 0 && i < chunkDigits; i++ {
			end--
			s[end] = byte('0' + digits%10)
			digits /= 10
		}
	}
	return end
}

// FromString reads a sign if there is one, digits, and perhaps a slash and digits that are not all zeros.
// It returns null for any other text.
func FromString(x any) any {
	if !is[text](x) {
		panic(wrongKind)
	}
	s, start := x.(text), 0
	if len(s) > 0 && (s[0] == '-' || s[0] == '+') {
		start++
	}
	slash := endOfDigits(s, start)
	if slash == start || slash < len(s) && (s[slash] != '/' || endOfDigits(s, slash+1) < len(s)) {
		return nil
	}
	a := readInteger(s, start, slash)
	if s[0] == '-' {
		a = negateInteger(a)
	}
	if slash == len(s) {
		return a
	}
	if b := readInteger(s, slash+1, len(s)); b != zero {
		return divRationals(a, b)
	}
	return nil
}

func endOfDigits(s text, i int) int {
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return i
}

func readInteger(s text, start, end int) any {
	powers, zeros := powersBelow(end - start)
	return readDigits(s, start, end, powers, zeros)
}

func readDigits(s text, start, end int, powers *cons, zeros int) any {
	if end-start < splitFrom {
		return readChunks(s, start, end)
	}
	for zeros >= end-start {
		powers, zeros = powers.cdr.(*cons), zeros>>1
	}
	high, low := readDigits(s, start, end-zeros, powers, zeros), readDigits(s, end-zeros, end, powers, zeros)
	return sumIntegers(mulIntegers(high, powers.car), low, false)
}

// readChunks is Horner's rule in base 10^9. The first chunk is the short one.
func readChunks(s text, start, end int) any {
	z := make(limbs, (end-start+chunkDigits-1)/chunkDigits)
	for n := range len(z) {
		var carry uint64
		for stop := end - (len(z)-1-n)*chunkDigits; start < stop; start++ {
			carry = 10*carry + uint64(s[start]) - '0'
		}
		for i := range n + 1 {
			carry += uint64(z[i]) * chunk
			z[i] = uint32(carry)
			carry >>= 32
		}
	}
	return fromLimbs(false, z)
}
