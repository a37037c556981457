module github.com/numtower/numtower/tower/codectest

go 1.26.0

require (
	github.com/numtower/numtower v0.0.0
	gopkg.in/yaml.v3 v3.0.1
)

require (
	github.com/bojanz/currency v1.5.1 // indirect
	github.com/cockroachdb/apd/v3 v3.2.3 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.42.0 // indirect
)

replace github.com/numtower/numtower => ../..
