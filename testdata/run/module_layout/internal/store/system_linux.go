package store

const System = "linux"
