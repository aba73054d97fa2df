// Package low declares functions whose bodies its importer supplies.
package low

import _ "unsafe"

type Job struct{ ID int }

type Level int

//go:linkname describe
func describe(job Job) string

//go:linkname await
func await(jobs chan Job) Job

var Ready = announce()

func announce() bool {
	Log("low starts")
	return true
}

var Lines []string

func Log(line string) { Lines = append(Lines, line) }

func Run(jobs chan Job) string { return describe(await(jobs)) }

func sum(base Level, more ...int) (Level, bool) {
	for _, n := range more {
		base += Level(n)
	}
	return base, len(more) > 0
}

func bump(job Job) Job {
	job.ID++
	return job
}

type counter struct{ n int }

func newCounter() *counter { return &counter{40} }

func tick(c *counter) int {
	c.n++
	return c.n
}
