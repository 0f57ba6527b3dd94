# Bash completion for masm, masm-dump, masm-file, masm-link and masm-run. It reads each program's options from its --help.

_masm_complete() {
    local program=$1 word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local line names=() takes= row='^  (-[A-Za-z])?,? +(--[a-z-]+)( ([^ ]+))?' i
    COMPREPLY=()
    # Bash makes a word of the = in --option=value.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
        [[ ${COMP_WORDS[COMP_CWORD - 3]} != --file ]] || takes=FILE
    fi
    while IFS= read -r line; do
        [[ $line =~ $row ]] || continue
        names+=(${BASH_REMATCH[1]} "${BASH_REMATCH[2]}")
        # An option's argument follows it after one blank; its help, which is in lower case, after more.
        if [[ $before == "${BASH_REMATCH[2]}" || $before == "${BASH_REMATCH[1]:-none}" ]]; then
            takes=${BASH_REMATCH[4]}
        fi
    done < <("${program/#\~\//$HOME/}" --help 2> /dev/null)
    for ((i = 1; i < COMP_CWORD; i++)); do
        [[ ${COMP_WORDS[i]} != -- ]] || takes=FILE
    done

    [[ $program != *masm-file || $COMP_CWORD != 1 || $word == -* ]] || takes='list|extract|create'

    if [[ $takes == *'|'* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${takes//|/ }" -- "$word")
    elif [[ -z $takes && $word == -* ]]; then
        mapfile -t COMPREPLY < <(compgen -W "${names[*]}" -- "$word")
    elif [[ $takes == DIR || $takes == FILE || -z $takes ]]; then
        compopt -o filenames 2> /dev/null
        mapfile -t COMPREPLY < <(compgen "$([[ $takes == DIR ]] && echo -d || echo -f)" -- "$word")
    fi
}

complete -F _masm_complete masm masm-dump masm-file masm-link masm-run
