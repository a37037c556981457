// Package bench runs towerbench's cases under go test, on every tier and against math/big:
//
//	go test -bench . ./bench
//	go test -bench 'Mul$/bits=4096' -count 10 -tags gmp ./bench
//
// It exports nothing. The module in bench/rivals adds the other Go libraries, and docs/towerbench.md has the rest.
package bench
