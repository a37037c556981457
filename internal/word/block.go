package word

// Block is the most words that one linear assembly call or memory move handles. The runtime can't interrupt either,
// so a longer one would hold up the garbage collector, and with it every goroutine.
const Block = 1 << 15

// Safepoint lets the runtime stop this goroutine. A long loop that calls nothing but assembly must call it.
//
//go:noinline
func Safepoint() { callee() }

// callee gives Safepoint a frame, and so the stack check at which the runtime preempts.
//
//go:noinline
func callee() {}

// Copy is the built-in copy for slices that may be huge. If they overlap, z starts no later than x.
func Copy[D Word | uint32](z, x []D) {
	for len(x) > Block && len(z) > Block {
		copy(z, x[:Block])
		z, x = z[Block:], x[Block:]
		Safepoint()
	}
	copy(z, x)
}

// Clear is the built-in clear for a slice that may be huge.
func Clear[D Word | uint32](z []D) {
	for len(z) > Block {
		clear(z[:Block])
		z = z[Block:]
		Safepoint()
	}
	clear(z)
}
