module github.com/numtower/numtower

go 1.26.0

require (
	github.com/bojanz/currency v1.5.1
	golang.org/x/sys v0.50.0
	pgregory.net/rapid v1.3.0
)

require github.com/cockroachdb/apd/v3 v3.2.3 // indirect
