package guest

// The length from which Karatsuba's method is used. In V8, any from 32 to 96 does about as well.
const karatsubaFrom = 48

// product returns x·y in m + n limbs, for runs of m and n limbs.
func product(x limbs, xi, m int, y limbs, yi, n int) limbs {
	if m < n {
		return product(y, yi, n, x, xi, m)
	}
	z := make(limbs, m+n)
	if n < karatsubaFrom {
		schoolbook(z, 0, x, xi, m, y, yi, n)
		return z
	}
	// Each level of Karatsuba's takes 2·⌈n/2⌉ limbs of scratch, and there are fewer than 32.
	scratch := make(limbs, 2*n+64)
	karatsuba(z, 0, x, xi, y, yi, n, scratch, 0)
	for done := n; done < m; done += n {
		length := min(n, m-done)
		piece := product(x, xi+done, length, y, yi, n)
		addRuns(z, done, z, done, piece, 0, length+n)
	}
	return z
}

// schoolbook sets z = x·y, for runs of m and n limbs. The low m limbs of z must be zero.
func schoolbook(z limbs, zi int, x limbs, xi, m int, y limbs, yi, n int) {
	j := 0
	for ; j+4 <= n; j += 4 {
		addFourRows(z, zi+j, x, xi, m, y, yi+j)
	}
	for ; j < n; j++ {
		addRow(z, zi+j, x, xi, m, uint64(y[yi+j]))
	}
}

// addRow adds x·y to m limbs of z, and sets the limb above them.
func addRow(z limbs, zi int, x limbs, xi, m int, y uint64) {
	var t uint64
	for i := range m {
		t = uint64(x[xi+i])*y + uint64(z[zi+i]) + t>>32
		z[zi+i] = uint32(t)
	}
	z[zi+m] = uint32(t >> 32)
}

// addFourRows is addRow for four limbs of y, with a quarter of the bounds checks. No sum passes (B-1)² + 2(B-1) < B².
func addFourRows(z limbs, zi int, x limbs, xi, m int, y limbs, yi int) {
	y0, y1, y2, y3 := uint64(y[yi]), uint64(y[yi+1]), uint64(y[yi+2]), uint64(y[yi+3])
	var c0, c1, c2, c3 uint64
	for end := xi + m; xi < end; xi++ {
		limb := uint64(x[xi])
		t := limb*y0 + c0 + uint64(z[zi])
		z[zi] = uint32(t)
		t = limb*y1 + c1 + t>>32
		c0 = uint64(uint32(t))
		t = limb*y2 + c2 + t>>32
		c1 = uint64(uint32(t))
		t = limb*y3 + c3 + t>>32
		c2 = uint64(uint32(t))
		c3 = t >> 32
		zi++
	}
	z[zi] = uint32(c0)
	z[zi+1] = uint32(c1)
	z[zi+2] = uint32(c2)
	z[zi+3] = uint32(c3)
}

// karatsuba sets z = x·y, for runs of n limbs, with w for scratch. With x = x0 + x1·B^h and y likewise,
//
//	x·y = x0·y0 + (x0·y0 + x1·y1 - (x0 - x1)(y0 - y1))·B^h + x1·y1·B^2h
func karatsuba(z limbs, zi int, x limbs, xi int, y limbs, yi, n int, w limbs, wi int) {
	if n < karatsubaFrom {
		for i := range n {
			z[zi+i] = 0
		}
		schoolbook(z, zi, x, xi, n, y, yi, n)
		return
	}
	h, l := n-n>>1, n>>1
	isNegative := halvesApart(z, zi, x, xi, h, l) != halvesApart(z, zi+h, y, yi, h, l)
	karatsuba(w, wi, z, zi, z, zi+h, h, w, wi+2*h)
	karatsuba(z, zi, x, xi, y, yi, h, w, wi+2*h)
	karatsuba(z, zi+2*h, x, xi+h, y, yi+h, l, w, wi+2*h)

	// The middle term replaces the product of the differences in w.
	var carry int64
	if isNegative {
		carry = addRuns(w, wi, z, zi, w, wi, 2*h)
	} else {
		carry = subRuns(w, wi, z, zi, w, wi, 2*h)
	}
	carry += addCarry(w, wi+2*l, w, wi+2*l, 2*(h-l), addRuns(w, wi, w, wi, z, zi+2*h, 2*l))
	carry += addRuns(z, zi+h, z, zi+h, w, wi, 2*h)
	for i := zi + 3*h; carry != 0; i++ {
		carry = addCarry(z, i, z, i, 1, carry)
	}
}

// halvesApart sets z = |x0 - x1|, for the h low limbs of x and the l above them, and reports whether x0 < x1.
// It needs h = l or l + 1.
func halvesApart(z limbs, zi int, x limbs, xi, h, l int) bool {
	if (h == l || x[xi+l] == 0) && compareRuns(x, xi, x, xi+h, l) < 0 {
		z[zi+h-1] = 0
		subRuns(z, zi, x, xi+h, x, xi, l)
		return true
	}
	addCarry(z, zi+l, x, xi+l, h-l, subRuns(z, zi, x, xi, x, xi+h, l))
	return false
}
