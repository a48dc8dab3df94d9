#ifndef HOST_H
#define HOST_H

typedef struct Token {
    const char *text;
} Token;

static const Token one = {"one"}, two = {"two"}, three = {"three"};

#endif
