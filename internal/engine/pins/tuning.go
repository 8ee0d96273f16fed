package pins

// The settings that were chosen by benchmark.

// Hanging.
const (
	mostBare           = 0.115 // the share of the cities with two roads, from which the backbone sticks
	mostTriangles      = 0.05  // the share of pairs of neighbours that have a road, from which it cuts the map apart
	mostRounds         = 40
	leastHangingWork   = 3e7
	hangingWorkPerCity = 3000
	mostFailures       = 0.02 // the share of the core that may fail in a round,
	spareFailures      = 5    // and so many more
	longestWay         = 9    // steps to a bush
	wayWork            = 1e6  // for finding one
)

// Shapes.
const (
	layoutSamples = 24
	sampledCities = 5000 // over all samples, so that a huge bush takes no more than a scan of the map
	keptLayouts   = 8
)

// The market.
const (
	firstHorizon, horizonJitter, lastHorizon = 0.5, 1.4, 0.95
	firstSpare, spareJitter, leastSpare      = 3, 1.7, 0.4

	lostToLarger   = 0.25 // ranks, for each bush that is left
	ratedPerWanted = 4    // of the narrowest ranks
	repricings     = 16   // on the way to the horizon
	largeLead      = 6    // ranks
	firstDistance  = 4    // to a shape that has not been surveyed
)

// Steering.
const (
	steeringRanks = 25 // before a target
	longestCruise = 200
	probeRanks    = 6
	leastTries    = 400
	roadsPerTry   = 50 // a step by a hub counts for more
	triesPerRank  = 4

	patientMisses = 3  // from so many in a row, a bush may be dearer than cheap:
	fairMisses    = 10 // by a mean squared gap at so many, and twice as much for each more
	mostMisses    = 16
	longestBackUp = 4  // aims
	mostBackUps   = 20 // without getting a cruise further

	unplacedPart = 10 // a try that sticks is still finished if no more than one bush in so many is left

	surveyedPart = 8
	staleSurvey  = 0.7 // a shape is surveyed again when this share of its bushes is left
)
