package word

// Div3By2 divides three words by two, where d1 has its top bit set and exceeds n2. The estimate from the top words
// is at most two too large.
func Div3By2(n2, n1, n0, d1, d0 Word) (q, r1, r0 Word) {
	q, r1 = Div(n2, n1, d1)
	hi, lo := Mul(q, d0)
	r0, c := Sub(n0, lo, 0)
	r1, c = Sub(r1, hi, c)
	once := -c
	r0, c = Add(r0, d0&once, 0)
	r1, c = Add(r1, d1&once, c)
	twice := once + c
	r0, c = Add(r0, d0&twice, 0)
	r1, _ = Add(r1, d1&twice, c)
	return q + once + twice, r1, r0
}
