// The listing (1.2.3): flags, location, value, line number and source; then the preamble and the statistics.
#ifndef LISTING_LISTING_H
#define LISTING_LISTING_H

#include "listing/amendments.h"
#include "listing/pages.h"
#include "listing/summary.h"
#include "unit/unit.h"

typedef struct {
    bool shows_source, shows_words, shows_relocation;
    bool shows_both_numbers;
    bool has_pages, is_double_spaced;
} ListingOptions;

typedef struct {
    ListingOptions options;
    Pages pages;
    Amendments amendments;
    unsigned number_width;
    size_t corrections; // how many have been shown
    Radix radix;        // of the latest record
} Listing;

// One Listing serves any number of assemblies, one after the other.
Listing listing_new(Buffer *out, ListingOptions options);
// What an assembly's settings need to make the listing. Its `record` is NULL if no line is to be shown.
Listener listing_listener(Listing *listing);
// Adds what follows the lines. The time is left out, and the memory too, if `seconds` is negative.
void listing_finish(Listing *listing, const Unit *unit, double seconds);
// For an assembly that may have had no result, and so has not been finished.
void listing_abandon(Listing *listing);

#endif
