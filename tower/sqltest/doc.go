// Package sqltest tests packages exact and money through database/sql on a real SQLite. It is a module of its own, so
// that importers of the library don't inherit the driver.
package sqltest
