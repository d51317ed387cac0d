"""Signing in, the first run, one's own profile, and the list of instructors."""

from django.contrib import messages
from django.contrib.auth import login, update_session_auth_hash
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordChangeForm
from django.contrib.auth.views import LoginView
from django.core.exceptions import PermissionDenied
from django.forms import modelform_factory
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from labs.forms.accounts import CodeForm, PersonForm, SetupForm, SignInForm
from labs.models import ApiToken, AuditEvent, User
from labs.services import accounts
from labs.views.base import SignedIn, form_page, posted
from labs.views.slips import Printing, reset_slip, slips

BACKEND = "django.contrib.auth.backends.ModelBackend"
TokenForm = modelform_factory(ApiToken, fields=["name"])

sign_in = LoginView.as_view(
    template_name="labs/accounts/login.html",
    form_class=SignInForm,
    extra_context={"has_accounts": User.objects.exists},
)


@login_not_required
def redeem_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request), initial={"code": request.GET.get("code", "")})
    if form.is_valid():
        if user := accounts.redeem_code(form.cleaned_data["code"], form.cleaned_data["password"]):
            login(request, user, BACKEND)
            messages.success(
                request, _("Your password is set. Next time sign in as %s.") % user.username
            )
            return redirect("home")
        form.add_error(
            "code", _("This code is wrong, used or expired. Ask your instructor for a new one.")
        )
    return form_page(request, form, _("First sign-in"), _("Set the password"), narrow=True)


@login_not_required
def set_up(request: HttpRequest, key: str) -> HttpResponse:
    if not accounts.needs_setup() or not constant_time_compare(key, accounts.setup_key()):
        raise Http404
    form = SetupForm(posted(request), instance=User(is_instructor=True, is_superuser=True))
    if form.is_valid():
        form.instance.set_password(form.cleaned_data["password"])
        login(request, form.save(), BACKEND)
        return redirect("home")
    lead = _("This account can add the other instructors.")
    return form_page(
        request, form, _("The first instructor"), _("Create the account"), lead=lead, narrow=True
    )


def profile(request: SignedIn) -> HttpResponse:
    wants_token = "name" in request.POST
    password_form = PasswordChangeForm(request.user, None if wants_token else posted(request))
    token_form, token = TokenForm(posted(request) if wants_token else None), ""
    if password_form.is_valid():
        update_session_auth_hash(request, password_form.save())
        messages.success(request, _("The password is changed."))
        return redirect("profile")
    if token_form.is_valid():
        token = accounts.create_api_token(request.user, token_form.cleaned_data["name"])
    context = {"password_form": password_form, "token_form": token_form, "token": token}
    return render(request, "labs/accounts/profile.html", context)


@require_POST
def revoke_token(request: SignedIn, pk: int) -> HttpResponse:
    get_object_or_404(request.user.api_tokens, pk=pk).delete()
    return redirect("profile")


def instructors(request: SignedIn) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    form = PersonForm(posted(request))
    if form.is_valid():
        printing = Printing(request)
        if shown := printing.repeated(User.objects.filter(is_instructor=True)):
            return slips(request, shown)
        user = accounts.add_instructor(request.user, **form.cleaned_data)
        return slips(request, [(user, accounts.issue_code(user, printing.begin()))])
    context = {
        "form": form,
        "instructors": User.objects.filter(is_instructor=True),
        "events": AuditEvent.objects.filter(course=None).select_related("actor", "subject")[:100],
    }
    return render(request, "labs/accounts/instructors.html", context)


@require_POST
def reset_instructor(request: SignedIn, pk: int) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied
    colleagues = User.objects.filter(is_instructor=True, is_active=True).exclude(pk=request.user.pk)
    return reset_slip(request, get_object_or_404(colleagues, pk=pk))
