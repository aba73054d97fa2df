// Package inventory keeps stock by article.
package inventory

import "errors"

// ErrShort says that too little is in stock.
var ErrShort = errors.New("not enough in stock")

// Unit is what an article is counted in.
type Unit int

const (
	Piece Unit = iota
	Box        // of twelve pieces
)

const perBox = 12

// Article is one kind of goods.
type Article struct {
	Name  string
	Count int // in pieces
}

// Store holds articles in the order of their arrival.
type Store struct {
	articles []Article
	byName   map[string]int
}

var starter = []Article{
	{"bolt", 40},
	// Nuts come with the bolts.
	{Name: "nut", Count: 3 * perBox},
}

// Take removes an amount of an article.
func (s *Store) Take(name string, amount int, unit Unit) error {
	index, ok := s.byName[name]
	if unit == Box {
		amount *= perBox
	}
	if !ok ||
		s.articles[index].Count < amount {
		return ErrShort
	}
	s.articles[index].Count -= amount
	return nil
}

// Names lists the articles that pass a test.
func (s *Store) Names(keep func(Article) bool) (names []string) {
	for _, article := range s.articles {
		if keep(article) {
			names = append(names, article.Name)
		}
	}
	return
}

// Low lists what is nearly gone.
func (s *Store) Low() []string {
	isLow := func(a Article) bool { return a.Count < perBox }
	return s.Names(isLow)
}
