package layout

// The settings that were chosen by benchmark. Times are in seconds, and shares are of the time that is left.

// The assigner. Heat is in units of a typical move at the same place.
const (
	levelRatio      = 0.6    // a level gets a search if it is this much smaller than the last that did
	cycleTime       = 1.3e-5 // per city
	poolTimePerNode = 35e-6  // for each order in a level's pool
	kickHeat        = 0.7
	slideMargin     = 0.15 // a slide looks on while it is no further above its best
)

const showTimePerCity = 4e-6 // between two offers of a gain

// Sections.
const (
	fewestToCut      = 1500 // cities
	sectionCities    = 300
	longStep         = 3   // ranks; shorter steps have little to gain
	crowdReach       = 1   // times its length: how far a long step may want to move other cities
	mostCrowd        = 60  // the sum of the lengths of the steps that may reach over a cut
	longestUsualStep = 12  // a step's potential counts in full from here
	potentialPower   = 0.7 // time goes by less than the potential, since gains level off
	leastTimePerCity = 4e-6
)
