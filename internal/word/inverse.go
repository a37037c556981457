package word

// Inverse returns 1/x mod B, for an odd x.
func Inverse(x Word) Word {
	// (3·x) xor 2 is right to 5 bits, and each factor 1 + e doubles that, where x·i = 1 - e.
	i := 3*x ^ 2
	for e, bits := 1-x*i, 5; bits < Bits; e, bits = e*e, 2*bits {
		i *= 1 + e
	}
	return i
}
