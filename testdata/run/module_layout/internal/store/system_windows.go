package store

const System = "windows"
